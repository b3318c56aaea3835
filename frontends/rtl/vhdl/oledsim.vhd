-- The questions that a bench can put to a panel. `panel` is the instance's label, as in "panel", or
-- as much of its path as tells it from the others, as in "left.panel".
package oledsim is
    -- Errors so far that are not waived, repeats included.
    impure function error_count(panel : string) return natural;
    -- How often the rules that match a name or glob have been broken so far, waived or not.
    impure function finding_count(panel, rules : string) return natural;
    -- Whether a dot will be lit once the display-on delay has run out and a frame has been scanned.
    impure function dot(panel : string; x, y : integer) return boolean;
    -- Whether a dot was lit when its row was last driven.
    impure function dot_now(panel : string; x, y : integer) return boolean;
    -- The level that dot() would have: of channel 0, or of 0, 1 or 2 for red, green or blue.
    impure function dot_level(panel : string; x, y : integer; channel : integer := 0) return natural;
    -- Whether the glass would equal an expected picture. The verdict is left alone.
    impure function shows(panel, path : string) return boolean;
end package;

use work.oledsim_link.ask;

package body oledsim is
    impure function error_count(panel : string) return natural is
    begin
        return ask(panel, "error_count", "", 0, 0);
    end function;

    impure function finding_count(panel, rules : string) return natural is
    begin
        return ask(panel, "finding_count", rules, 0, 0);
    end function;

    impure function dot(panel : string; x, y : integer) return boolean is
    begin
        return ask(panel, "dot", "", x, y) /= 0;
    end function;

    impure function dot_now(panel : string; x, y : integer) return boolean is
    begin
        return ask(panel, "dot_now", "", x, y) /= 0;
    end function;

    impure function dot_level(panel : string; x, y : integer; channel : integer := 0)
        return natural is
    begin
        return ask(panel, "dot_level", integer'image(channel), x, y);
    end function;

    impure function shows(panel, path : string) return boolean is
    begin
        return ask(panel, "shows", path, 0, 0) /= 0;
    end function;
end package body;

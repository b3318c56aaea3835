-- The panels' link to rtl/vhdl.c, through GHDL's VHPIDIRECT. Benches use the package oledsim.
library ieee;
use ieee.std_logic_1164.all;
use work.oledsim_location.all;

package oledsim_link is
    -- Makes a panel. The settings have one NAME=VALUE a line, spelt as the plusargs are.
    impure function open_panel(path, bus_name, settings : string; drives_fr : boolean) return word_t;
    -- Gives a panel its levels, placed as in rtl/levels.h. It answers with the words of
    -- rtl/chip_drive.h: `answer` for now, and `later_answer` from `duration` on, unless that is 0.
    procedure update(call : inout call_t; levels : in std_ulogic_vector(15 downto 0));
    impure function ask(panel, question, text : string; x, y : integer) return integer;

    -- The chip's outputs, from one of those words.
    function data_level(drive : integer) return std_logic_vector;
    function sda_level(drive : integer) return std_ulogic;
    function fr_level(drive : integer) return std_ulogic;

    function hex(value : natural) return string;
    function yes_no(value : boolean) return string;
end package;

package body oledsim_link is
    function c_text(text : string) return c_text_t is
        variable padded : c_text_t := (others => NUL);
    begin
        assert text'length < padded'length report "oledsim: a text is too long" severity failure;
        padded(1 to text'length) := text;
        return padded;
    end function;

    impure function find(name : string) return word_t is
        constant RTLD_NOW : integer := 2;
        constant HANDLE : word_t := c_dlopen(c_text(LIBRARY_PATH), RTLD_NOW);
    begin
        assert HANDLE /= 0 ns
            report "oledsim: cannot load " & LIBRARY_PATH & "; analyse $(oledsim config --ghdl) again"
            severity failure;
        return c_dlsym(HANDLE, c_text(name));
    end function;

    constant ONE : word_t := word_t'val(1);
    constant C_OPEN : word_t := find("oledsim_vhdl_open");
    constant C_UPDATE : word_t := find("oledsim_vhdl_update");
    constant C_ASK : word_t := find("oledsim_vhdl_ask");

    impure function open_panel(path, bus_name, settings : string; drives_fr : boolean)
        return word_t is
        variable call : call_t;
        variable text : c_text_t := c_text(path & LF & bus_name & LF & settings);
    begin
        call.duration := 1 ns;
        call.x := boolean'pos(drives_fr);
        c_bsearch(call, text, ONE, ONE, C_OPEN);
        return call.panel;
    end function;

    procedure update(call : inout call_t; levels : in std_ulogic_vector(15 downto 0)) is
        variable high, unknown : integer := 0;
    begin
        for pin in levels'range loop
            high := 2 * high + boolean'pos(to_x01z(levels(pin)) = '1' or levels(pin) = 'Z');
            unknown := 2 * unknown + boolean'pos(to_x01(levels(pin)) = 'X');
        end loop;
        call.at_time := now;
        call.x := high;
        call.y := unknown;
        c_bsearch_no_text(call, ONE, ONE, ONE, C_UPDATE);
    end procedure;

    impure function ask(panel, question, text : string; x, y : integer) return integer is
        variable call : call_t;
        variable lines : c_text_t := c_text(panel & LF & question & LF & text);
    begin
        call.at_time := now;
        call.x := x;
        call.y := y;
        c_bsearch(call, lines, ONE, ONE, C_ASK);
        return call.answer;
    end function;

    constant DRIVING : natural := 8;
    constant VALID : natural := 9;
    constant FRAME : natural := 10;

    function has_bit(drive : integer; place : natural) return boolean is
    begin
        return drive / 2 ** place mod 2 = 1;
    end function;

    function level_of(is_high : boolean) return std_ulogic is
    begin
        if is_high then
            return '1';
        end if;
        return '0';
    end function;

    -- Where the chip drives the bus but promises nothing, any other driver overrides its W.
    function data_level(drive : integer) return std_logic_vector is
        variable data : std_logic_vector(7 downto 0) := (others => 'Z');
    begin
        for place in data'range loop
            if has_bit(drive, VALID) then
                data(place) := level_of(has_bit(drive, place));
            elsif has_bit(drive, DRIVING) then
                data(place) := 'W';
            end if;
        end loop;
        return data;
    end function;

    -- The H is the module's pull-up.
    function sda_level(drive : integer) return std_ulogic is
    begin
        if has_bit(drive, DRIVING) then
            return '0';
        end if;
        return 'H';
    end function;

    function fr_level(drive : integer) return std_ulogic is
    begin
        return level_of(has_bit(drive, FRAME));
    end function;

    function hex(value : natural) return string is
        constant DIGITS : string(1 to 16) := "0123456789ABCDEF";
    begin
        if value < 16 then
            return (1 => DIGITS(value + 1));
        end if;
        return hex(value / 16) & hex(value mod 16);
    end function;

    function yes_no(value : boolean) return string is
    begin
        if value then
            return "yes";
        end if;
        return "no";
    end function;
end package body;

-- Sets up an SSD1306 over I2C and draws diagonal stripes. A bit takes four periods of clk.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stripes is
    port (
        clk : in std_logic;
        scl, sda : inout std_logic := 'Z';
        done, refused : out boolean := false
    );
end entity;

architecture rtl of stripes is
    type bytes_t is array (natural range <>) of unsigned(7 downto 0);
    -- One transfer: the address, then each command behind 80h, then the RAM's data behind 40h. The
    -- commands are charge pump on, horizontal addressing, both remaps, and display on.
    constant HEADER : bytes_t := (x"78", x"80", x"8D", x"80", x"14", x"80", x"20", x"80", x"00",
                                  x"80", x"A1", x"80", x"C8", x"80", x"AF", x"40");
    constant ACK_SLOT : natural := 8;

    function byte_at(index : natural) return unsigned is
    begin
        if index < HEADER'length then
            return HEADER(index);
        end if;
        return rotate_left(unsigned'(x"03"), (index - HEADER'length) mod 8);
    end function;

    type state_t is (STARTING, SENDING, STOPPING, IDLE);
    signal state : state_t := STARTING;
    signal quarter : natural range 0 to 3 := 0;
    signal slot : natural range 0 to ACK_SLOT := 0;
    signal index : natural range 0 to HEADER'length + 1024 := 0;
    signal scl_low, sda_low : boolean := false;
begin
    scl <= '0' when scl_low else 'Z';
    sda <= '0' when sda_low else 'Z';
    done <= state = IDLE;

    process (clk)
    begin
        if rising_edge(clk) and state /= IDLE then
            quarter <= (quarter + 1) mod 4;
            case quarter is
                when 0 =>  -- SDA moves while SCL is low.
                    sda_low <= state = STOPPING or
                               (state = SENDING and slot /= ACK_SLOT and byte_at(index)(7 - slot) = '0');
                when 1 =>
                    scl_low <= false;
                when 2 =>  -- SDA moving while SCL is high is a START or a STOP.
                    if state /= SENDING then
                        sda_low <= state = STARTING;
                    elsif slot = ACK_SLOT and to_x01(sda) /= '0' then
                        refused <= true;
                    end if;
                when 3 =>
                    scl_low <= state /= STOPPING;
                    if state /= SENDING then
                        state <= state_t'succ(state);
                    elsif slot /= ACK_SLOT then
                        slot <= slot + 1;
                    else
                        slot <= 0;
                        index <= index + 1;
                        if index = HEADER'length + 1023 then
                            state <= STOPPING;
                        end if;
                    end if;
            end case;
        end if;
    end process;
end architecture;

-- The VHDL twins of replay_host.sv, routes_tb.sv and cocotb_tb.sv.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity replay_host is
    generic (LANE : string);
    port (
        answer : in std_logic_vector(7 downto 0) := x"00";
        pins : out std_logic_vector(13 downto 0);
        done : out std_logic := '0'
    );
end entity;

architecture bench of replay_host is
    -- These are for cocotb, which finds them by name.
    signal d : std_logic_vector(7 downto 0);
    signal drives_data, rd_n, wr_n, res_n, dc, cs_n, d1, d0 : std_logic;
begin
    (drives_data, rd_n, wr_n, res_n, dc, cs_n) <= pins(13 downto 8);
    (d1, d0) <= pins(1 downto 0);
    d <= pins(7 downto 0);

    process
        file changes : text open read_mode is LANE & ".txt";
        variable change : line;
        variable delay : natural;
        variable word : std_logic_vector(15 downto 0);
    begin
        while not endfile(changes) loop
            readline(changes, change);
            read(change, delay);
            hread(change, word);
            wait for delay * 1 ns;
            if word(14) then
                write(output, LANE & " read " & to_hstring(answer) & LF);
            end if;
            pins <= word(13 downto 0);
        end loop;
        done <= '1';
        wait;
    end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.oledsim.all;

entity routes_tb is
end entity;

architecture bench of routes_tb is
    constant MODULE : string := "ssd1315-096-yb";
    signal spi4_pins, spi3_pins, i2c_pins, p6800_pins, p8080_pins, colour_pins :
        std_logic_vector(13 downto 0);
    signal d6800, d8080, ack : std_logic_vector(7 downto 0);
    signal scl, sda, done : std_logic;
begin
    -- Both wires are open drain, and only SCL has a pull-up here: SDA has the module's.
    scl <= '0' when i2c_pins(0) = '0' else 'H';
    sda <= '0' when i2c_pins(1) = '0' else 'Z';
    ack <= "0000000" & sda;
    d6800 <= p6800_pins(7 downto 0) when p6800_pins(13) else (others => 'Z');
    d8080 <= p8080_pins(7 downto 0) when p8080_pins(13) else (others => 'Z');

    spi4_host : entity work.replay_host generic map ("spi4") port map (open, spi4_pins, done);
    spi3_host : entity work.replay_host generic map ("spi3") port map (open, spi3_pins);
    i2c_host : entity work.replay_host generic map ("i2c") port map (ack, i2c_pins);
    p6800_host : entity work.replay_host generic map ("p6800") port map (d6800, p6800_pins);
    p8080_host : entity work.replay_host generic map ("p8080") port map (d8080, p8080_pins);
    colour_host : entity work.replay_host generic map ("colour") port map (open, colour_pins);

    spi4 : entity work.oledsim_spi4 generic map (MODULE => MODULE)
        port map (sclk => spi4_pins(0), sdin => spi4_pins(1), cs_n => spi4_pins(8),
                  dc => spi4_pins(9), res_n => spi4_pins(10));
    spi3 : entity work.oledsim_spi3 generic map (MODULE => MODULE)
        port map (sclk => spi3_pins(0), sdin => spi3_pins(1), cs_n => spi3_pins(8),
                  res_n => spi3_pins(10));
    i2c : entity work.oledsim_i2c generic map (MODULE => MODULE)
        port map (scl => scl, sda => sda, res_n => i2c_pins(10));
    p6800 : entity work.oledsim_6800 generic map (MODULE => MODULE)
        port map (d => d6800, e => p6800_pins(12), rw => p6800_pins(11), cs_n => p6800_pins(8),
                  dc => p6800_pins(9), res_n => p6800_pins(10));
    p8080 : entity work.oledsim_8080 generic map (MODULE => MODULE)
        port map (d => d8080, rd_n => p8080_pins(12), wr_n => p8080_pins(11), cs_n => p8080_pins(8),
                  dc => p8080_pins(9), res_n => p8080_pins(10));
    colour : entity work.oledsim_spi4 generic map (MODULE => "ssd1331-095-rgb")
        port map (sclk => colour_pins(0), sdin => colour_pins(1), cs_n => colour_pins(8),
                  dc => colour_pins(9), res_n => colour_pins(10));

    process
        function digit(truth : boolean) return string is
        begin
            return to_string(boolean'pos(truth)) & " ";
        end function;
    begin
        wait until done;
        write(output, "asked: " & to_string(error_count("spi4")) & " " &
              to_string(finding_count("routes_tb.spi4", "reset.*")) & " " &
              digit(dot("spi4", 0, 0)) & digit(dot("spi4", 0, 1)) & digit(dot_now("SPI4", 0, 0)) &
              to_string(dot_level("colour", 1, 0, 1)) & LF);
        std.env.finish;
    end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity cocotb_tb is
    port (
        sda_in : in std_logic;
        p6800_in, p8080_in : in std_logic_vector(7 downto 0)
    );
end entity;

architecture bench of cocotb_tb is
    signal pins : std_logic_vector(13 downto 0);
    signal ack : std_logic_vector(7 downto 0);
begin
    ack <= "0000000" & sda_in;

    spi4_host : entity work.replay_host generic map ("spi4") port map (open, pins);
    spi3_host : entity work.replay_host generic map ("spi3");
    i2c_host : entity work.replay_host generic map ("i2c") port map (ack);
    p6800_host : entity work.replay_host generic map ("p6800") port map (p6800_in);
    p8080_host : entity work.replay_host generic map ("p8080") port map (p8080_in);
    colour_host : entity work.replay_host generic map ("colour");

    panel : entity work.oledsim_spi4 generic map (MODULE => "ssd1315-096-yb", FAIL_ON => "never")
        port map (sclk => pins(0), sdin => pins(1), cs_n => pins(8), dc => pins(9),
                  res_n => pins(10));
end architecture;

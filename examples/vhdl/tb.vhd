library ieee;
use ieee.std_logic_1164.all;
use work.oledsim.all;

entity tb is
    generic (CLOCK_NS : positive := 1000);  -- a quarter of a bit
end entity;

architecture bench of tb is
    signal clk : std_logic := '0';
    signal scl, sda : std_logic;
    signal done, refused : boolean;
begin
    clk <= not clk after CLOCK_NS * 1 ns / 2;
    scl <= 'H';
    sda <= 'H';

    design : entity work.stripes port map (clk, scl, sda, done, refused);
    panel : entity work.oledsim_i2c
        generic map (MODULE => "ssd1306", ADDRESS => 16#3C#, PICTURE => "last.png")
        port map (scl => scl, sda => sda);

    process
    begin
        wait until done;
        assert not refused report "a byte was not acknowledged" severity failure;
        assert dot("panel", 10, 10) and not dot("panel", 10, 13)
            report "the stripes are not there" severity failure;
        std.env.finish;
    end process;
end architecture;

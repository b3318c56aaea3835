-- The pads of a design with tristate pins. cocotb_pads.py plays the logic behind them.
library ieee;
use ieee.std_logic_1164.all;

entity cocotb_pads is
    port (
        scl_o, sda_o, sda_oe, d_oe : in std_logic;
        d_o : in std_logic_vector(7 downto 0);
        control : in std_logic_vector(3 downto 0);
        sclk, sdin : in std_logic;
        scl, sda : inout std_logic;
        d : inout std_logic_vector(7 downto 0);
        scl_i, sda_i : out std_logic;
        d_i : out std_logic_vector(7 downto 0);
        sda_register : out std_logic
    );
end entity;

architecture pads of cocotb_pads is
begin
    scl <= 'Z' when scl_o = '1' else '0';
    sda <= sda_o when sda_oe = '1' else 'Z';
    d <= d_o when d_oe = '1' else (others => 'Z');
    scl_i <= scl;
    sda_i <= sda;
    d_i <= d;
    sda_register <= sda_o;

    excused : entity work.oledsim_spi4 generic map (FAIL_ON => "never")
        port map (sclk => sclk, sdin => sdin, cs_n => '0', dc => '0');
    panel : entity work.oledsim_spi4 port map (sclk => sclk, sdin => sdin, cs_n => '0', dc => '0');
end architecture;

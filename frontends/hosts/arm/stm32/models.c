/* The chips, and where their peripherals lie (RM0008 table 3, RM0090 table 1). Each model stands
 * for its largest member, and the F4s share one map, so no firmware lacks anything. */
#include "hosts/arm/stm32/family.h"
#include "hosts/arm/stm32/unit_types.h"

#define KB 1024U
#define CORTEX_M3_ID 0x411FC231U
#define CORTEX_M4_ID 0x410FC241U
#define NONE NO_INTERRUPT
#define ALWAYS_ON AHB, -1
#define UNMODELLED(name, base)                                                                     \
    {                                                                                              \
        name, base, NULL, UNIT_OTHER, ALWAYS_ON, NONE, NONE                                        \
    }

/* The busiest come first, since addresses are looked up in this order. */
static const unit_row f1_rows[] = {
    {"I2C1", 0x40005400, &i2c_type, UNIT_I2C1, APB1, 21, 31, 32},
    {"SPI1", 0x40013000, &spi_type, UNIT_SPI1, APB2, 12, 35, NONE},
    {"GPIOA", 0x40010800, &gpio_type, UNIT_GPIOA, APB2, 2, NONE, NONE},
    {"GPIOB", 0x40010C00, &gpio_type, UNIT_GPIOA + 1, APB2, 3, NONE, NONE},
    {"GPIOC", 0x40011000, &gpio_type, UNIT_GPIOA + 2, APB2, 4, NONE, NONE},
    {"GPIOD", 0x40011400, &gpio_type, UNIT_GPIOA + 3, APB2, 5, NONE, NONE},
    {"GPIOE", 0x40011800, &gpio_type, UNIT_GPIOA + 4, APB2, 6, NONE, NONE},
    {"GPIOF", 0x40011C00, &gpio_type, UNIT_GPIOA + 5, APB2, 7, NONE, NONE},
    {"GPIOG", 0x40012000, &gpio_type, UNIT_GPIOA + 6, APB2, 8, NONE, NONE},
    {"I2C2", 0x40005800, &i2c_type, UNIT_I2C2, APB1, 22, 33, 34},
    {"SPI2", 0x40003800, &spi_type, UNIT_SPI2, APB1, 14, 36, NONE},
    {"SPI3", 0x40003C00, &spi_type, UNIT_SPI3, APB1, 15, 51, NONE},
    {"DMA1", 0x40020000, &dma_type, UNIT_DMA1, AHB, 0, NONE, NONE},
    {"DMA2", 0x40020400, &dma_type, UNIT_DMA2, AHB, 1, NONE, NONE},
    {"USART1", 0x40013800, &usart_type, UNIT_USART1, APB2, 14, 37, NONE},
    {"USART2", 0x40004400, &usart_type, UNIT_USART2, APB1, 17, 38, NONE},
    {"USART3", 0x40004800, &usart_type, UNIT_USART3, APB1, 18, 39, NONE},
    {"UART4", 0x40004C00, &usart_type, UNIT_OTHER, APB1, 19, 52, NONE},
    {"UART5", 0x40005000, &usart_type, UNIT_OTHER, APB1, 20, 53, NONE},
    {"TIM1", 0x40012C00, &timer_type, UNIT_OTHER, APB2, 11, 25, 27},
    {"TIM2", 0x40000000, &timer_type, UNIT_OTHER, APB1, 0, 28, 28},
    {"TIM3", 0x40000400, &timer_type, UNIT_OTHER, APB1, 1, 29, 29},
    {"TIM4", 0x40000800, &timer_type, UNIT_OTHER, APB1, 2, 30, 30},
    {"TIM5", 0x40000C00, &timer_type, UNIT_OTHER, APB1, 3, 50, 50},
    {"TIM6", 0x40001000, &timer_type, UNIT_OTHER, APB1, 4, 54, NONE},
    {"TIM7", 0x40001400, &timer_type, UNIT_OTHER, APB1, 5, 55, NONE},
    {"TIM8", 0x40013400, &timer_type, UNIT_OTHER, APB2, 13, 44, 46},
    {"ADC1", 0x40012400, &adc_type, UNIT_ADC1, APB2, 9, 18, NONE},
    {"ADC2", 0x40012800, &adc_type, UNIT_OTHER, APB2, 10, 18, NONE},
    {"ADC3", 0x40013C00, &adc_type, UNIT_OTHER, APB2, 15, 47, NONE},
    {"RCC", 0x40021000, &rcc_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"EXTI", 0x40010400, &exti_type, UNIT_EXTI, ALWAYS_ON, NONE, NONE},
    {"AFIO", 0x40010000, &pin_routing_type, UNIT_PIN_ROUTING, APB2, 0, NONE, NONE},
    {"FLASH", 0x40022000, &flash_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"PWR", 0x40007000, &power_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"RTC", 0x40002800, &rtc_type, UNIT_OTHER, ALWAYS_ON, 3, NONE},
    UNMODELLED("WWDG", 0x40002C00),
    UNMODELLED("IWDG", 0x40003000),
    UNMODELLED("USB", 0x40005C00),
    UNMODELLED("CAN", 0x40006400),
    UNMODELLED("BKP", 0x40006C00),
    UNMODELLED("DAC", 0x40007400),
    UNMODELLED("SDIO", 0x40018000),
    UNMODELLED("CRC", 0x40023000),
};

static const unit_row f4_rows[] = {
    {"I2C1", 0x40005400, &i2c_type, UNIT_I2C1, APB1, 21, 31, 32},
    {"SPI1", 0x40013000, &spi_type, UNIT_SPI1, APB2, 12, 35, NONE},
    {"GPIOA", 0x40020000, &gpio_type, UNIT_GPIOA, AHB, 0, NONE, NONE},
    {"GPIOB", 0x40020400, &gpio_type, UNIT_GPIOA + 1, AHB, 1, NONE, NONE},
    {"GPIOC", 0x40020800, &gpio_type, UNIT_GPIOA + 2, AHB, 2, NONE, NONE},
    {"GPIOD", 0x40020C00, &gpio_type, UNIT_GPIOA + 3, AHB, 3, NONE, NONE},
    {"GPIOE", 0x40021000, &gpio_type, UNIT_GPIOA + 4, AHB, 4, NONE, NONE},
    {"GPIOF", 0x40021400, &gpio_type, UNIT_GPIOA + 5, AHB, 5, NONE, NONE},
    {"GPIOG", 0x40021800, &gpio_type, UNIT_GPIOA + 6, AHB, 6, NONE, NONE},
    {"GPIOH", 0x40021C00, &gpio_type, UNIT_GPIOA + 7, AHB, 7, NONE, NONE},
    {"GPIOI", 0x40022000, &gpio_type, UNIT_GPIOA + 8, AHB, 8, NONE, NONE},
    {"I2C2", 0x40005800, &i2c_type, UNIT_I2C2, APB1, 22, 33, 34},
    {"I2C3", 0x40005C00, &i2c_type, UNIT_I2C3, APB1, 23, 72, 73},
    {"SPI2", 0x40003800, &spi_type, UNIT_SPI2, APB1, 14, 36, NONE},
    {"SPI3", 0x40003C00, &spi_type, UNIT_SPI3, APB1, 15, 51, NONE},
    {"SPI4", 0x40013400, &spi_type, UNIT_SPI4, APB2, 13, 84, NONE},
    {"SPI5", 0x40015000, &spi_type, UNIT_SPI5, APB2, 20, 85, NONE},
    {"DMA1", 0x40026000, &dma_type, UNIT_DMA1, AHB, 21, NONE, NONE},
    {"DMA2", 0x40026400, &dma_type, UNIT_DMA2, AHB, 22, NONE, NONE},
    {"USART1", 0x40011000, &usart_type, UNIT_USART1, APB2, 4, 37, NONE},
    {"USART2", 0x40004400, &usart_type, UNIT_USART2, APB1, 17, 38, NONE},
    {"USART3", 0x40004800, &usart_type, UNIT_USART3, APB1, 18, 39, NONE},
    {"UART4", 0x40004C00, &usart_type, UNIT_OTHER, APB1, 19, 52, NONE},
    {"UART5", 0x40005000, &usart_type, UNIT_OTHER, APB1, 20, 53, NONE},
    {"USART6", 0x40011400, &usart_type, UNIT_USART6, APB2, 5, 71, NONE},
    {"TIM1", 0x40010000, &timer_type, UNIT_OTHER, APB2, 0, 25, 27},
    {"TIM2", 0x40000000, &timer_type, UNIT_OTHER, APB1, 0, 28, 28},
    {"TIM3", 0x40000400, &timer_type, UNIT_OTHER, APB1, 1, 29, 29},
    {"TIM4", 0x40000800, &timer_type, UNIT_OTHER, APB1, 2, 30, 30},
    {"TIM5", 0x40000C00, &timer_type, UNIT_OTHER, APB1, 3, 50, 50},
    {"TIM6", 0x40001000, &timer_type, UNIT_OTHER, APB1, 4, 54, NONE},
    {"TIM7", 0x40001400, &timer_type, UNIT_OTHER, APB1, 5, 55, NONE},
    {"TIM8", 0x40010400, &timer_type, UNIT_OTHER, APB2, 1, 44, 46},
    {"TIM9", 0x40014000, &timer_type, UNIT_OTHER, APB2, 16, 24, 24},
    {"TIM10", 0x40014400, &timer_type, UNIT_OTHER, APB2, 17, 25, 25},
    {"TIM11", 0x40014800, &timer_type, UNIT_OTHER, APB2, 18, 26, 26},
    {"TIM12", 0x40001800, &timer_type, UNIT_OTHER, APB1, 6, 43, 43},
    {"TIM13", 0x40001C00, &timer_type, UNIT_OTHER, APB1, 7, 44, 44},
    {"TIM14", 0x40002000, &timer_type, UNIT_OTHER, APB1, 8, 45, 45},
    {"ADC1", 0x40012000, &adc_type, UNIT_ADC1, APB2, 8, 18, NONE},
    {"RCC", 0x40023800, &rcc_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"EXTI", 0x40013C00, &exti_type, UNIT_EXTI, ALWAYS_ON, NONE, NONE},
    {"SYSCFG", 0x40013800, &pin_routing_type, UNIT_PIN_ROUTING, APB2, 14, NONE, NONE},
    {"FLASH", 0x40023C00, &flash_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"PWR", 0x40007000, &power_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    {"RTC", 0x40002800, &rtc_type, UNIT_OTHER, ALWAYS_ON, NONE, NONE},
    UNMODELLED("WWDG", 0x40002C00),
    UNMODELLED("IWDG", 0x40003000),
    UNMODELLED("CAN1", 0x40006400),
    UNMODELLED("CAN2", 0x40006800),
    UNMODELLED("DAC", 0x40007400),
    UNMODELLED("SDIO", 0x40012C00),
    UNMODELLED("CRC", 0x40023000),
    UNMODELLED("USB OTG HS", 0x40040000),
    UNMODELLED("USB OTG FS", 0x50000000),
    UNMODELLED("RNG", 0x50060800),
};

static const stm32_model f103_model = {.cpu_model = UC_CPU_ARM_CORTEX_M3,
                                       .cpu_id = CORTEX_M3_ID,
                                       .flash_size = 1024 * KB,
                                       .ram_size = 96 * KB,
                                       .internal_hz = 8e6,
                                       .port_count = 7,
                                       .rows = f1_rows,
                                       .row_count = COUNT_OF(f1_rows)};

#define F4_MODEL(flash, ram, coupled_ram)                                                          \
    &(const stm32_model)                                                                           \
    {                                                                                              \
        .is_f4 = true, .cpu_model = UC_CPU_ARM_CORTEX_M4, .cpu_id = CORTEX_M4_ID,                  \
        .flash_size = (flash), .ram_size = (ram), .coupled_ram_size = (coupled_ram),               \
        .internal_hz = 16e6, .port_count = 9, .rows = f4_rows, .row_count = COUNT_OF(f4_rows)      \
    }

const mcu_kind stm32f103_kind = {"stm32f103", &stm32_family, &f103_model};
const mcu_kind stm32f401_kind = {"stm32f401", &stm32_family, F4_MODEL(512 * KB, 96 * KB, 0)};
const mcu_kind stm32f411_kind = {"stm32f411", &stm32_family, F4_MODEL(512 * KB, 128 * KB, 0)};
const mcu_kind stm32f429_kind = {"stm32f429", &stm32_family,
                                 F4_MODEL(2048 * KB, 192 * KB, 64 * KB)};
const mcu_kind stm32f446_kind = {"stm32f446", &stm32_family, F4_MODEL(512 * KB, 128 * KB, 0)};

/* RM0008 tables 78 and 79, and RM0090 tables 42 and 43 with the additions of the other F4s. */
#include "hosts/arm/stm32/dma_requests.h"

typedef struct {
    unit_id requester;
    dma_direction direction;
    unsigned controller, channel, selector; /* numbered as in the manuals */
} request_row;

#define RX TO_MEMORY
#define TX FROM_MEMORY

static const request_row f1_rows[] = {
    {UNIT_ADC1, RX, 1, 1, 0},   {UNIT_SPI1, RX, 1, 2, 0},   {UNIT_SPI1, TX, 1, 3, 0},
    {UNIT_SPI2, RX, 1, 4, 0},   {UNIT_SPI2, TX, 1, 5, 0},   {UNIT_SPI3, RX, 2, 1, 0},
    {UNIT_SPI3, TX, 2, 2, 0},   {UNIT_I2C1, TX, 1, 6, 0},   {UNIT_I2C1, RX, 1, 7, 0},
    {UNIT_I2C2, TX, 1, 4, 0},   {UNIT_I2C2, RX, 1, 5, 0},   {UNIT_USART1, TX, 1, 4, 0},
    {UNIT_USART1, RX, 1, 5, 0}, {UNIT_USART2, RX, 1, 6, 0}, {UNIT_USART2, TX, 1, 7, 0},
    {UNIT_USART3, TX, 1, 2, 0}, {UNIT_USART3, RX, 1, 3, 0},
};

static const request_row f4_rows[] = {
    {UNIT_ADC1, RX, 2, 0, 0},   {UNIT_ADC1, RX, 2, 4, 0},   {UNIT_SPI1, RX, 2, 0, 3},
    {UNIT_SPI1, RX, 2, 2, 3},   {UNIT_SPI1, TX, 2, 2, 2},   {UNIT_SPI1, TX, 2, 3, 3},
    {UNIT_SPI1, TX, 2, 5, 3},   {UNIT_SPI2, RX, 1, 3, 0},   {UNIT_SPI2, TX, 1, 4, 0},
    {UNIT_SPI3, RX, 1, 0, 0},   {UNIT_SPI3, RX, 1, 2, 0},   {UNIT_SPI3, TX, 1, 5, 0},
    {UNIT_SPI3, TX, 1, 7, 0},   {UNIT_SPI4, RX, 2, 0, 4},   {UNIT_SPI4, RX, 2, 3, 5},
    {UNIT_SPI4, TX, 2, 1, 4},   {UNIT_SPI4, TX, 2, 4, 5},   {UNIT_SPI5, RX, 2, 3, 2},
    {UNIT_SPI5, RX, 2, 5, 7},   {UNIT_SPI5, TX, 2, 4, 2},   {UNIT_SPI5, TX, 2, 6, 7},
    {UNIT_I2C1, RX, 1, 0, 1},   {UNIT_I2C1, RX, 1, 5, 1},   {UNIT_I2C1, TX, 1, 1, 0},
    {UNIT_I2C1, TX, 1, 6, 1},   {UNIT_I2C1, TX, 1, 7, 1},   {UNIT_I2C2, RX, 1, 2, 7},
    {UNIT_I2C2, RX, 1, 3, 7},   {UNIT_I2C2, TX, 1, 7, 7},   {UNIT_I2C3, RX, 1, 1, 1},
    {UNIT_I2C3, RX, 1, 2, 3},   {UNIT_I2C3, TX, 1, 4, 3},   {UNIT_I2C3, TX, 1, 5, 6},
    {UNIT_USART1, RX, 2, 2, 4}, {UNIT_USART1, RX, 2, 5, 4}, {UNIT_USART1, TX, 2, 7, 4},
    {UNIT_USART2, RX, 1, 5, 4}, {UNIT_USART2, RX, 1, 7, 6}, {UNIT_USART2, TX, 1, 6, 4},
    {UNIT_USART3, RX, 1, 1, 4}, {UNIT_USART3, TX, 1, 3, 4}, {UNIT_USART3, TX, 1, 4, 7},
    {UNIT_USART6, RX, 2, 1, 5}, {UNIT_USART6, RX, 2, 2, 5}, {UNIT_USART6, TX, 2, 6, 5},
    {UNIT_USART6, TX, 2, 7, 5},
};

uint32_t dma_requesters(const unit *controller, unsigned channel, unsigned selector,
                        dma_direction direction)
{
    bool is_f4 = controller->chip->model->is_f4;
    const request_row *rows = is_f4 ? f4_rows : f1_rows;
    unsigned controller_number = controller->row->id == UNIT_DMA1 ? 1 : 2;
    unsigned channel_number = is_f4 ? channel : channel + 1;
    uint32_t requesters = 0;
    for (size_t i = 0; i < (is_f4 ? COUNT_OF(f4_rows) : COUNT_OF(f1_rows)); i++) {
        const request_row *row = &rows[i];
        if (row->controller == controller_number && row->channel == channel_number &&
            row->selector == selector && row->direction == direction) {
            requesters |= BIT(row->requester);
        }
    }
    return requesters;
}

/* The tasks, queues and semaphores of the ESP32's FreeRTOS. A tick is a millisecond. */
#pragma once

#include "Esp.h"

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t;
typedef void (*TaskFunction_t)(void *);
typedef void *TaskHandle_t;
typedef struct oledsim_queue *QueueHandle_t, *SemaphoreHandle_t;
typedef int portMUX_TYPE;

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define portMAX_DELAY UINT32_MAX
#define portTICK_PERIOD_MS 1
#define portTICK_RATE_MS 1
#define configTICK_RATE_HZ 1000
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 768
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY INT32_MAX
#define pdMS_TO_TICKS(milliseconds) ((TickType_t)(milliseconds))
#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(lock) noInterrupts()
#define portEXIT_CRITICAL(lock) interrupts()
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define portYIELD_FROM_ISR(...)
#define taskYIELD() delay(0)
#define vTaskDelay(ticks) delay(ticks)
#define xTaskGetTickCount() ((TickType_t)millis())

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t function, const char *name, uint32_t stack_size,
                                   void *argument, UBaseType_t priority, TaskHandle_t *handle,
                                   BaseType_t core = tskNO_AFFINITY);
#define xTaskCreate xTaskCreatePinnedToCore
TaskHandle_t xTaskGetCurrentTaskHandle();
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
#define vTaskDelete vTaskSuspend
void vTaskDelayUntil(TickType_t *last_wake, TickType_t period);
#define xTaskDelayUntil vTaskDelayUntil
BaseType_t xTaskNotifyGive(TaskHandle_t task);
#define vTaskNotifyGiveFromISR(task, woken) ((void)xTaskNotifyGive(task))
uint32_t ulTaskNotifyTake(BaseType_t takes_all, TickType_t timeout);
OLEDSIM_IGNORED(BaseType_t, xPortGetCoreID, 1)
OLEDSIM_IGNORED(UBaseType_t, uxTaskGetStackHighWaterMark, 1024)

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)

/* A semaphore is a queue of empty items. */
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreTake(semaphore, timeout) xQueueReceive(semaphore, nullptr, timeout)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, "", 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)

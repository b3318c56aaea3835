/* The calls of esp32_calls.h and freertos_calls.h. */
#ifdef ESP32

#include <deque>

#include "Arduino.h"
#include "mcu.h"
#include "scheduler.h"

using namespace oledsim_core;

uint32_t esp_random()
{
    auto high = static_cast<uint32_t>(random());
    return high << 16 ^ static_cast<uint32_t>(random());
}

int64_t esp_timer_get_time()
{
    return static_cast<int64_t>(micros());
}

uint32_t analogReadMilliVolts(int pin)
{
    poll();
    return static_cast<uint32_t>(lround(mcu_read_analog(pin) * 3300));
}

uint16_t touchRead(int pin)
{
    pinMode(pin, INPUT_PULLUP);
    return digitalRead(pin) == HIGH ? 75 : 10;
}

void attachInterruptArg(int pin, void (*handler)(void *), void *argument, int mode)
{
    auto call = [=]() { handler(argument); };
    attachInterrupt(pin, call, mode);
}

/* ---- Hardware timers ---- */

struct hw_timer_t {
    double count_time;
    int64_t length;
    bool repeats;
    Alarm alarm;
};

hw_timer_t *timerBegin(uint32_t hertz)
{
    return new hw_timer_t{static_cast<double>(SECOND) / max(hertz, 1U), 0, false, {}};
}

hw_timer_t *timerBegin(int /*number*/, uint32_t divisor, bool /*counts_up*/)
{
    return timerBegin(80000000 / max(divisor, 2U));
}

void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool /*on_edge*/)
{
    timer->alarm.handler = handler;
}

void timerAlarm(hw_timer_t *timer, uint64_t count, bool repeats, uint64_t /*reload_count*/)
{
    timerAlarmWrite(timer, count, repeats);
    timerAlarmEnable(timer);
}

void timerAlarmWrite(hw_timer_t *timer, uint64_t count, bool repeats)
{
    timer->length = llround(static_cast<double>(count) * timer->count_time);
    timer->repeats = repeats;
    if (timer->alarm.is_running()) {
        timerAlarmEnable(timer);
    }
}

void timerAlarmEnable(hw_timer_t *timer)
{
    if (timer->length > 0) {
        timer->alarm.start(timer->length, timer->repeats);
    }
}

void timerAlarmDisable(hw_timer_t *timer)
{
    timer->alarm.stop();
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer)
{
    *timer = timerBegin(1000000);
    (*timer)->alarm.handler = [kept = *settings]() { kept.callback(kept.arg); };
    return ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds)
{
    timerAlarm(timer, max(microseconds, 1U), false, 0);
    return ESP_OK;
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds)
{
    timerAlarm(timer, max(microseconds, 1U), true, 0);
    return ESP_OK;
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    timerAlarmDisable(timer);
    return ESP_OK;
}

/* ---- FreeRTOS ---- */

struct oledsim_queue {
    size_t length, item_size;
    std::deque<std::string> items;
};

namespace
{

Task *task_of(TaskHandle_t handle)
{
    return handle != nullptr ? static_cast<Task *>(handle) : current_task();
}

/* A blocked task looks again ten times in each tick. */
bool await(const std::function<bool()> &is_ready, TickType_t timeout)
{
    int64_t end = timeout == portMAX_DELAY ? FOREVER : mcu_now() + timeout * MILLISECOND;
    poll();
    while (!is_ready() && mcu_now() < end) {
        oledsim_core::sleep(MILLISECOND / 10);
    }
    return is_ready();
}

} // namespace

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t function, const char * /*name*/,
                                   uint32_t /*stack_size*/, void *argument,
                                   UBaseType_t /*priority*/, TaskHandle_t *handle,
                                   BaseType_t /*core*/)
{
    Task *task = start_task(function, argument);
    if (handle != nullptr) {
        *handle = task;
    }
    return task != nullptr ? pdPASS : pdFAIL;
}

TaskHandle_t xTaskGetCurrentTaskHandle()
{
    return current_task();
}

void vTaskSuspend(TaskHandle_t task)
{
    hold_task(task_of(task), true);
}

void vTaskResume(TaskHandle_t task)
{
    hold_task(task_of(task), false);
}

void vTaskDelayUntil(TickType_t *last_wake, TickType_t period)
{
    *last_wake += period;
    oledsim_core::sleep(max(*last_wake * MILLISECOND - mcu_now(), 0));
}

BaseType_t xTaskNotifyGive(TaskHandle_t task)
{
    notification_of(task_of(task))++;
    return pdPASS;
}

uint32_t ulTaskNotifyTake(BaseType_t takes_all, TickType_t timeout)
{
    uint32_t &count = notification_of(current_task());
    await([&]() { return count > 0; }, timeout);
    uint32_t before = count;
    count = takes_all != pdFALSE || count == 0 ? 0 : count - 1;
    return before;
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    return new oledsim_queue{length, item_size, {}};
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout)
{
    if (!await([=]() { return queue->items.size() < queue->length; }, timeout)) {
        return pdFAIL;
    }
    queue->items.emplace_back(static_cast<const char *>(item), queue->item_size);
    return pdPASS;
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item)
{
    queue->items = {std::string(static_cast<const char *>(item), queue->item_size)};
    return pdPASS;
}

BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout)
{
    if (!await([=]() { return !queue->items.empty(); }, timeout)) {
        return pdFAIL;
    }
    queue->items.front().copy(static_cast<char *>(item), queue->item_size);
    return pdPASS;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout)
{
    if (xQueuePeek(queue, item, timeout) == pdFAIL) {
        return pdFAIL;
    }
    queue->items.pop_front();
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    poll();
    return static_cast<UBaseType_t>(queue->items.size());
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count)
{
    return new oledsim_queue{most, 0, std::deque<std::string>(count)};
}

#endif

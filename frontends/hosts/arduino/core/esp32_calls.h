/* What the ESP32's core and ESP-IDF add to Arduino.h. */
#pragma once

#include "Esp.h"

#define ESP_ARDUINO_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_ARDUINO_VERSION_MAJOR 3
#define ESP_ARDUINO_VERSION ESP_ARDUINO_VERSION_VAL(3, 0, 0)
#define ONLOW FALLING
#define ONHIGH RISING

typedef int esp_err_t;
typedef int gpio_num_t;
#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERROR_CHECK(call) ((void)(call))

/* Log messages are left out, as at the default debug level. */
#define log_e(...)
#define log_w(...)
#define log_i(...)
#define log_d(...)
#define log_v(...)
#define ESP_LOGE(...)
#define ESP_LOGW(...)
#define ESP_LOGI(...)
#define ESP_LOGD(...)
#define ESP_LOGV(...)

uint32_t esp_random();
int64_t esp_timer_get_time();
uint32_t analogReadMilliVolts(int pin);
/* A pad reads low while a button holds its pin low. */
uint16_t touchRead(int pin);
enum { T0 = 4, T1 = 0, T2 = 2, T3 = 15, T4 = 13, T5 = 12, T6 = 14, T7 = 27, T8 = 33, T9 = 32 };
void attachInterruptArg(int pin, void (*handler)(void *), void *argument, int mode);

OLEDSIM_IGNORED(void, esp_restart, ESP.restart())
OLEDSIM_IGNORED(void, esp_deep_sleep_start, ESP.deepSleep())
OLEDSIM_IGNORED(void, esp_deep_sleep, ESP.deepSleep())
enum esp_sleep_wakeup_cause_t {
    ESP_SLEEP_WAKEUP_UNDEFINED,
    ESP_SLEEP_WAKEUP_EXT0 = 2,
    ESP_SLEEP_WAKEUP_EXT1,
    ESP_SLEEP_WAKEUP_TIMER,
    ESP_SLEEP_WAKEUP_TOUCHPAD
};
OLEDSIM_IGNORED(esp_sleep_wakeup_cause_t, esp_sleep_get_wakeup_cause, ESP_SLEEP_WAKEUP_UNDEFINED)
OLEDSIM_IGNORED(esp_err_t, esp_sleep_enable_timer_wakeup, ESP_OK)
OLEDSIM_IGNORED(esp_err_t, esp_sleep_enable_ext0_wakeup, ESP_OK)
OLEDSIM_IGNORED(esp_err_t, esp_task_wdt_reset, ESP_OK)
OLEDSIM_IGNORED(uint32_t, esp_get_free_heap_size, ESP.getFreeHeap())
OLEDSIM_IGNORED(uint32_t, getCpuFrequencyMhz, ESP.getCpuFreqMHz())
OLEDSIM_IGNORED(bool, setCpuFrequencyMhz, true)
OLEDSIM_IGNORED(bool, psramFound, false)
OLEDSIM_IGNORED(bool, btStop, true)
OLEDSIM_IGNORED(float, temperatureRead, 40)
OLEDSIM_IGNORED(int, hallRead, 0)

/* An ADC's range is always the supply. No PWM or DAC output is made. */
enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db };
OLEDSIM_IGNORED(void, analogSetAttenuation, )
OLEDSIM_IGNORED(void, analogSetPinAttenuation, )
OLEDSIM_IGNORED(void, dacWrite, )
OLEDSIM_IGNORED(uint32_t, ledcSetup, 1)
OLEDSIM_IGNORED(bool, ledcAttach, true)
OLEDSIM_IGNORED(bool, ledcAttachChannel, true)
OLEDSIM_IGNORED(void, ledcAttachPin, )
OLEDSIM_IGNORED(bool, ledcDetach, true)
OLEDSIM_IGNORED(void, ledcDetachPin, )
OLEDSIM_IGNORED(bool, ledcWrite, true)
OLEDSIM_IGNORED(uint32_t, ledcWriteTone, 1)

/* The hardware timers, as versions 2 and 3 of the core have them. */
struct hw_timer_t;
hw_timer_t *timerBegin(uint32_t hertz);
hw_timer_t *timerBegin(int number, uint32_t divisor, bool counts_up);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool on_edge = true);
void timerAlarm(hw_timer_t *timer, uint64_t count, bool repeats, uint64_t reload_count);
void timerAlarmWrite(hw_timer_t *timer, uint64_t count, bool repeats);
void timerAlarmEnable(hw_timer_t *timer);
void timerAlarmDisable(hw_timer_t *timer);
#define timerStart timerAlarmEnable
#define timerStop timerAlarmDisable
#define timerEnd timerAlarmDisable

/* ESP-IDF's software timers. */
typedef hw_timer_t *esp_timer_handle_t;
enum esp_timer_dispatch_t { ESP_TIMER_TASK, ESP_TIMER_ISR };
struct esp_timer_create_args_t {
    void (*callback)(void *);
    void *arg;
    esp_timer_dispatch_t dispatch_method;
    const char *name;
    bool skip_unhandled_events;
};
esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer);
esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_stop(esp_timer_handle_t timer);
#define esp_timer_delete esp_timer_stop

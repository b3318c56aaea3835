/* The core's own view of time, interrupts and tasks. Times are nanoseconds. */
#pragma once

#include <functional>
#include <stdint.h>

namespace oledsim_core
{

constexpr int64_t MICROSECOND = 1000;
constexpr int64_t MILLISECOND = 1000 * MICROSECOND;
constexpr int64_t SECOND = 1000 * MILLISECOND;
constexpr int64_t FOREVER = INT64_MAX / 2;

/* The task is busy for this long. Interrupts run meanwhile, but no other task does. */
void spend(int64_t length);
/* The task has asked for something that may change, and may well be waiting for it to. */
void poll();
/* Other tasks run meanwhile. */
void sleep(int64_t length);

/* Defined with the pins: runs the handler of an edge, and says whether there was one. */
bool run_pin_handler(int pin, bool is_rising);

/* Calls a function as an interrupt, once or again and again. */
class Alarm
{
  public:
    Alarm() = default;
    Alarm(const Alarm &) = delete;
    Alarm &operator=(const Alarm &) = delete;
    ~Alarm();
    void start(int64_t length, bool repeats);
    void stop();
    bool is_running() const;
    void ring();

    std::function<void()> handler;
    int64_t due = FOREVER;

  private:
    int64_t period = 0;
};

struct Task;
Task *start_task(void (*function)(void *), void *argument);
Task *current_task();
/* A task that is held for good has ended. */
void hold_task(Task *task, bool is_held);
/* A word that is the task's own, for FreeRTOS's notifications. */
uint32_t &notification_of(Task *task);

} // namespace oledsim_core

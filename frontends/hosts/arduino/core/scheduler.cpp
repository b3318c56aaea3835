/* Everything runs on one thread, so that a run is the same every time.
 *
 * An interrupt's handler is called from inside whichever call on the core lets its time pass. Tasks
 * are coroutines that take turns, whatever their priorities. A task's turn ends when it sleeps, or
 * when it polls after a millisecond or more. */
#include "scheduler.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <vector>

#include "Arduino.h"
#include "mcu.h"

namespace oledsim_core
{

struct Task {
    ucontext_t context;
    void (*function)(void *);
    void *argument;
    int64_t wakes_at;
    bool is_held;
    uint32_t notification;
    Task *next; /* they form a ring */
};

namespace
{

constexpr int64_t POLL_TIME = MICROSECOND;
constexpr int64_t LOOP_TIME = 4 * MICROSECOND;
constexpr size_t TASK_STACK_BYTES = 1 << 20;

Task loop_task = {{}, nullptr, nullptr, 0, false, 0, &loop_task};
Task *running = &loop_task;
int64_t turn_began_at;
bool interrupts_are_on = true, is_in_handler;
unsigned long edges_handled, alarms_rung;

/* A sketch's constructors may start an alarm before this file's have been run. */
std::vector<Alarm *> &alarms()
{
    static auto *const all = new std::vector<Alarm *>;
    return *all;
}

Alarm *next_alarm()
{
    auto is_sooner = [](const Alarm *a, const Alarm *b) { return a->due < b->due; };
    return alarms().empty() ? nullptr
                            : *std::min_element(alarms().begin(), alarms().end(), is_sooner);
}

bool can_interrupt()
{
    return interrupts_are_on && !is_in_handler;
}

/* An alarm that is due again when its handler returns waits for the next call. */
void run_handlers()
{
    if (!can_interrupt()) {
        return;
    }
    is_in_handler = true;
    int pin = 0;
    for (bool is_rising = false; mcu_take_edge(&pin, &is_rising);) {
        edges_handled += run_pin_handler(pin, is_rising);
    }
    int64_t now = mcu_now();
    for (Alarm *alarm = next_alarm(); alarm != nullptr && alarm->due <= now; alarm = next_alarm()) {
        alarm->ring();
        alarms_rung++;
    }
    is_in_handler = false;
}

/* Goes on to `end`, or to the next interrupt if that is sooner. */
void step_towards(int64_t end)
{
    if (!can_interrupt()) {
        mcu_spend(end - mcu_now());
        return;
    }
    const Alarm *alarm = next_alarm();
    mcu_wait_until(alarm != nullptr ? min(end, alarm->due) : end);
    run_handlers();
}

/* The task that wakes first. Among those that are awake, it is the next in the ring. */
Task *next_task(int64_t *wakes_at)
{
    Task *first = running;
    Task *task = running;
    *wakes_at = FOREVER;
    do {
        task = task->next;
        int64_t time = task->is_held ? FOREVER : max(task->wakes_at, mcu_now());
        if (time < *wakes_at) {
            first = task;
            *wakes_at = time;
        }
    } while (task != running);
    return first;
}

void end_turn()
{
    int64_t wakes_at = 0;
    Task *next = next_task(&wakes_at);
    while (wakes_at > mcu_now()) {
        step_towards(wakes_at);
        next = next_task(&wakes_at);
    }
    turn_began_at = mcu_now();
    Task *last = running;
    running = next;
    if (next != last) {
        swapcontext(&last->context, &next->context);
    }
}

void run_task()
{
    running->function(running->argument);
    mcu_halt("a FreeRTOS task returned from its function, where it must call vTaskDelete");
}

} // namespace

void spend(int64_t length)
{
    int64_t end = mcu_now() + length;
    do {
        step_towards(end);
    } while (mcu_now() < end);
}

void poll()
{
    spend(POLL_TIME);
    if (running->next != running && can_interrupt() && mcu_now() - turn_began_at >= MILLISECOND) {
        end_turn();
    }
}

void sleep(int64_t length)
{
    if (!can_interrupt()) {
        spend(length);
        return;
    }
    running->wakes_at = mcu_now() + max(length, POLL_TIME);
    end_turn();
}

Alarm::~Alarm()
{
    stop();
}

void Alarm::start(int64_t length, bool repeats)
{
    stop();
    length = max(length, MICROSECOND);
    due = mcu_now() + length;
    period = repeats ? length : 0;
    alarms().push_back(this);
}

void Alarm::stop()
{
    due = FOREVER;
    alarms().erase(std::remove(alarms().begin(), alarms().end(), this), alarms().end());
}

bool Alarm::is_running() const
{
    return due != FOREVER;
}

/* As in hardware, periods that were missed give one interrupt between them. */
void Alarm::ring()
{
    if (period == 0) {
        stop();
    } else {
        due += ((mcu_now() - due) / period + 1) * period;
    }
    if (std::function<void()> call = handler) { /* a copy, since it may replace itself */
        call();
    }
}

Task *start_task(void (*function)(void *), void *argument)
{
    void *stack = mmap(nullptr, TASK_STACK_BYTES, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED) {
        return nullptr;
    }
    mprotect(stack, TASK_STACK_BYTES / 16, PROT_NONE); /* so that an overflow is a crash */
    auto *task = new Task{{}, function, argument, 0, false, 0, running};
    getcontext(&task->context);
    task->context.uc_stack.ss_sp = stack;
    task->context.uc_stack.ss_size = TASK_STACK_BYTES;
    makecontext(&task->context, run_task, 0);
    Task *last = running;
    while (last->next != running) {
        last = last->next;
    }
    last->next = task;
    return task;
}

Task *current_task()
{
    return running;
}

void hold_task(Task *task, bool is_held)
{
    task->is_held = is_held;
    if (task == running && is_held && can_interrupt()) {
        end_turn();
    }
}

uint32_t &notification_of(Task *task)
{
    return task->notification;
}

} // namespace oledsim_core

using namespace oledsim_core;

unsigned long micros()
{
    poll();
    return static_cast<unsigned long>(mcu_now() / MICROSECOND);
}

unsigned long millis()
{
    return micros() / 1000;
}

void delay(unsigned long milliseconds)
{
    oledsim_core::sleep(static_cast<uint32_t>(milliseconds) * MILLISECOND);
}

void delayMicroseconds(unsigned microseconds)
{
    spend(microseconds * MICROSECOND);
}

void yield()
{
    poll();
}

void interrupts()
{
    interrupts_are_on = true;
    run_handlers();
}

void noInterrupts()
{
    interrupts_are_on = false;
}

/* A sketch may define this, to be called between rounds of loop when Serial has input. */
void serialEvent() __attribute__((weak));

/* ---- What the helper calls ---- */

extern "C" __attribute__((visibility("default"))) void oledsim_run_sketch()
{
    setup();
    for (;;) {
        loop();
        if (serialEvent != nullptr && Serial.available() > 0) {
            serialEvent();
        }
        spend(LOOP_TIME);
        poll();
    }
}

/* The sketch is in a loop that never calls the core. It may be waiting for a handler or another
 * task to set a variable, so it gets to look after each. The longer it goes on, the less likely
 * that is, and the more time passes in a turn. */
extern "C" __attribute__((visibility("default"))) void oledsim_let_time_pass(unsigned turn)
{
    int64_t end = mcu_now() + (turn + 1) * 20 * MILLISECOND;
    unsigned long enough_alarms = alarms_rung + 1 + static_cast<unsigned long>(turn) * turn;
    unsigned long edges_before = edges_handled;
    while (mcu_now() < end && alarms_rung < enough_alarms && edges_handled == edges_before) {
        oledsim_core::sleep(MILLISECOND);
    }
}

/* The ESPs' software timer. */
#pragma once

#include "Arduino.h"
#include "scheduler.h"

class Ticker
{
  public:
    template <class... Call> void attach(double seconds, Call... call)
    {
        start(seconds, true, call...);
    }
    template <class... Call> void attach_ms(uint32_t milliseconds, Call... call)
    {
        start(milliseconds / 1000.0, true, call...);
    }
    template <class... Call> void once(double seconds, Call... call)
    {
        start(seconds, false, call...);
    }
    template <class... Call> void once_ms(uint32_t milliseconds, Call... call)
    {
        start(milliseconds / 1000.0, false, call...);
    }
    void detach()
    {
        alarm.stop();
    }
    bool active() const
    {
        return alarm.is_running();
    }

  private:
    template <class Function, class... Argument>
    void start(double seconds, bool repeats, Function function, Argument... argument)
    {
        alarm.handler = [=]() { function(argument...); };
        alarm.start(llround(seconds * 1e6) * oledsim_core::MICROSECOND, repeats);
    }
    oledsim_core::Alarm alarm;
};

/* The ESPs' WiFi and what stands on it, as they behave when no network is in range. Nothing here
 * touches this computer's network. WiFi.h, HTTPClient.h and the like all lead to this file. */
#pragma once

#include "Arduino.h"
#include "Esp.h"
#include "mcu.h"

class IPAddress : public Printable
{
  public:
    IPAddress(uint32_t address = 0)
    {
        memcpy(parts, &address, sizeof parts);
    }
    IPAddress(uint8_t a, uint8_t b, uint8_t c, uint8_t d) : parts{a, b, c, d}
    {
    }
    operator uint32_t() const
    {
        return pgm_read_dword(parts);
    }
    uint8_t &operator[](int place)
    {
        return parts[place & 3];
    }
    bool fromString(const String &text)
    {
        return sscanf(text.c_str(), "%hhu.%hhu.%hhu.%hhu", parts, parts + 1, parts + 2,
                      parts + 3) == 4;
    }
    String toString() const
    {
        return String(parts[0]) + '.' + parts[1] + '.' + parts[2] + '.' + parts[3];
    }
    size_t printTo(Print &out) const override
    {
        return out.print(toString());
    }

  private:
    uint8_t parts[4] = {};
};

enum wl_status_t {
    WL_IDLE_STATUS,
    WL_NO_SSID_AVAIL,
    WL_SCAN_COMPLETED,
    WL_CONNECTED,
    WL_CONNECT_FAILED,
    WL_CONNECTION_LOST,
    WL_DISCONNECTED
};
enum WiFiMode_t { WIFI_OFF, WIFI_STA, WIFI_AP, WIFI_AP_STA };
enum { WIFI_NONE_SLEEP, WIFI_LIGHT_SLEEP, WIFI_MODEM_SLEEP };
enum { WIFI_AUTH_OPEN, ENC_TYPE_NONE = 7 };

class WiFiClass
{
  public:
    template <class... Arguments> wl_status_t begin(const Arguments &.../*network*/)
    {
        if (!has_begun) {
            mcu_remark("its WiFi never connects");
        }
        has_begun = true;
        return status();
    }
    wl_status_t status()
    {
        yield();
        return WL_DISCONNECTED;
    }
    wl_status_t waitForConnectResult(unsigned long timeout_ms = 60000)
    {
        delay(timeout_ms);
        return status();
    }
    OLEDSIM_IGNORED(bool, isConnected, status() == WL_CONNECTED)
    OLEDSIM_IGNORED(bool, mode, true)
    OLEDSIM_IGNORED(bool, config, true)
    OLEDSIM_IGNORED(bool, disconnect, true)
    OLEDSIM_IGNORED(bool, reconnect, false)
    OLEDSIM_IGNORED(void, persistent, )
    OLEDSIM_IGNORED(int, onEvent, 0)
    OLEDSIM_IGNORED(bool, setAutoReconnect, true)
    OLEDSIM_IGNORED(bool, setSleep, true)
    OLEDSIM_IGNORED(bool, setSleepMode, true)
    OLEDSIM_IGNORED(bool, forceSleepBegin, true)
    OLEDSIM_IGNORED(bool, hostname, true)
    OLEDSIM_IGNORED(bool, setHostname, true)
    OLEDSIM_IGNORED(IPAddress, localIP, IPAddress())
    OLEDSIM_IGNORED(IPAddress, gatewayIP, IPAddress())
    OLEDSIM_IGNORED(IPAddress, subnetMask, IPAddress())
    OLEDSIM_IGNORED(int, hostByName, 0)
    OLEDSIM_IGNORED(String, macAddress, "02:00:00:00:00:01")
    OLEDSIM_IGNORED(String, SSID, "")
    OLEDSIM_IGNORED(String, BSSIDstr, "")
    OLEDSIM_IGNORED(int, RSSI, 0)
    OLEDSIM_IGNORED(int, channel, 1)
    OLEDSIM_IGNORED(int, encryptionType, WIFI_AUTH_OPEN)
    OLEDSIM_IGNORED(int, scanNetworks, 0)
    OLEDSIM_IGNORED(int, scanComplete, 0)
    OLEDSIM_IGNORED(void, scanDelete, )
    /* An access point comes up, and nobody joins it. */
    OLEDSIM_IGNORED(bool, softAP, true)
    OLEDSIM_IGNORED(bool, softAPConfig, true)
    OLEDSIM_IGNORED(bool, softAPdisconnect, true)
    OLEDSIM_IGNORED(IPAddress, softAPIP, IPAddress(192, 168, 4, 1))
    OLEDSIM_IGNORED(int, softAPgetStationNum, 0)

  private:
    bool has_begun = false;
};
inline WiFiClass WiFi;

/* It takes no bytes, and gives none. */
class OfflineStream : public Stream
{
  public:
    int available() override
    {
        yield();
        return 0;
    }
    int read() override
    {
        return peek();
    }
    int peek() override
    {
        yield();
        return -1;
    }
    size_t write(uint8_t /*value*/) override
    {
        return 0;
    }
    using Print::write;
    int read(void * /*into*/, size_t /*room*/)
    {
        return available();
    }
    OLEDSIM_IGNORED(void, stop, )
    OLEDSIM_IGNORED(IPAddress, remoteIP, IPAddress())
    OLEDSIM_IGNORED(uint16_t, remotePort, 0)
};

class Client : public OfflineStream
{
  public:
    explicit operator bool() const
    {
        return false;
    }
    OLEDSIM_IGNORED(int, connect, available())
    OLEDSIM_IGNORED(bool, connected, false)
    OLEDSIM_IGNORED(void, setNoDelay, )
    OLEDSIM_IGNORED(void, setInsecure, )
    OLEDSIM_IGNORED(void, setCACert, )
    OLEDSIM_IGNORED(bool, setFingerprint, true)
};
using WiFiClient = Client;
using WiFiClientSecure = Client;
namespace BearSSL
{
using ::WiFiClientSecure;
}

class UDP : public OfflineStream
{
  public:
    OLEDSIM_IGNORED(uint8_t, begin, 1)
    OLEDSIM_IGNORED(int, beginPacket, 0)
    OLEDSIM_IGNORED(int, endPacket, 0)
    OLEDSIM_IGNORED(int, parsePacket, available())
    OLEDSIM_IGNORED(uint16_t, localPort, 0)
};
using WiFiUDP = UDP;

struct WiFiServer {
    WiFiServer(int /*port*/ = 80)
    {
    }
    OLEDSIM_IGNORED(void, begin, )
    OLEDSIM_IGNORED(WiFiClient, available, WiFiClient())
    OLEDSIM_IGNORED(WiFiClient, accept, WiFiClient())
};

enum { HTTP_CODE_OK = 200, HTTP_CODE_MOVED_PERMANENTLY = 301, HTTPC_ERROR_CONNECTION_REFUSED = -1 };

struct HTTPClient {
    OLEDSIM_IGNORED(bool, begin, true)
    OLEDSIM_IGNORED(void, end, )
    OLEDSIM_IGNORED(void, addHeader, )
    OLEDSIM_IGNORED(void, setTimeout, )
    OLEDSIM_IGNORED(void, setConnectTimeout, )
    OLEDSIM_IGNORED(void, setReuse, )
    OLEDSIM_IGNORED(void, setUserAgent, )
    OLEDSIM_IGNORED(void, useHTTP10, )
    OLEDSIM_IGNORED(int, GET, HTTPC_ERROR_CONNECTION_REFUSED)
    OLEDSIM_IGNORED(int, POST, HTTPC_ERROR_CONNECTION_REFUSED)
    OLEDSIM_IGNORED(int, PUT, HTTPC_ERROR_CONNECTION_REFUSED)
    OLEDSIM_IGNORED(int, getSize, -1)
    OLEDSIM_IGNORED(bool, connected, false)
    OLEDSIM_IGNORED(String, getString, "")
    OLEDSIM_IGNORED(String, errorToString, "connection refused")
    OLEDSIM_IGNORED(WiFiClient &, getStream, stream)
    OLEDSIM_IGNORED(WiFiClient *, getStreamPtr, &stream)
    WiFiClient stream;
};

enum HTTPMethod { HTTP_ANY, HTTP_GET, HTTP_HEAD, HTTP_POST, HTTP_PUT, HTTP_DELETE, HTTP_OPTIONS };

struct WebServer {
    WebServer(int /*port*/ = 80)
    {
    }
    OLEDSIM_IGNORED(void, begin, )
    OLEDSIM_IGNORED(void, stop, )
    OLEDSIM_IGNORED(void, on, )
    OLEDSIM_IGNORED(void, onNotFound, )
    OLEDSIM_IGNORED(void, handleClient, yield())
    OLEDSIM_IGNORED(void, send, )
    OLEDSIM_IGNORED(void, send_P, )
    OLEDSIM_IGNORED(void, sendHeader, )
    OLEDSIM_IGNORED(void, sendContent, )
    OLEDSIM_IGNORED(bool, hasArg, false)
    OLEDSIM_IGNORED(int, args, 0)
    OLEDSIM_IGNORED(String, arg, "")
    OLEDSIM_IGNORED(String, argName, "")
    OLEDSIM_IGNORED(String, uri, "")
    OLEDSIM_IGNORED(HTTPMethod, method, HTTP_GET)
};
using ESP8266WebServer = WebServer;

struct DNSServer {
    OLEDSIM_IGNORED(bool, start, true)
    OLEDSIM_IGNORED(void, stop, )
    OLEDSIM_IGNORED(void, processNextRequest, )
};

struct WiFiMulti {
    OLEDSIM_IGNORED(bool, addAP, true)
    OLEDSIM_IGNORED(wl_status_t, run, WiFi.begin())
};
using ESP8266WiFiMulti = WiFiMulti;

inline struct MDNSResponder {
    OLEDSIM_IGNORED(bool, begin, true)
    OLEDSIM_IGNORED(bool, addService, true)
    OLEDSIM_IGNORED(void, update, )
} MDNS;

enum ota_error_t {
    OTA_AUTH_ERROR,
    OTA_BEGIN_ERROR,
    OTA_CONNECT_ERROR,
    OTA_RECEIVE_ERROR,
    OTA_END_ERROR
};
enum { U_FLASH };

inline struct ArduinoOTAClass {
    OLEDSIM_IGNORED(void, begin, )
    OLEDSIM_IGNORED(void, handle, )
    OLEDSIM_IGNORED(int, getCommand, U_FLASH)
    OLEDSIM_IGNORED(ArduinoOTAClass &, setHostname, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, setPassword, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, setPort, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, onStart, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, onProgress, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, onEnd, *this)
    OLEDSIM_IGNORED(ArduinoOTAClass &, onError, *this)
} ArduinoOTA;

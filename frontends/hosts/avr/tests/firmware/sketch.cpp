// An Arduino sketch that sets up as the common libraries do: over Wire, or with ON_SPI over SPI.
#include <Arduino.h>
#include <SPI.h>
#include <Wire.h>

#include "pattern.h"

enum { RES = 8, DC = 9, CS = 10, CHUNK = 16 };

static void send(bool is_data, const uint8_t *bytes, size_t count)
{
#ifdef ON_SPI
    SPI.beginTransaction(SPISettings(8000000, MSBFIRST, SPI_MODE0));
    digitalWrite(CS, LOW);
    digitalWrite(DC, is_data);
    for (size_t i = 0; i < count; i++) {
        SPI.transfer(bytes[i]);
    }
    digitalWrite(CS, HIGH);
    SPI.endTransaction();
#else
    Wire.beginTransmission(0x3C);
    Wire.write(is_data ? 0x40 : 0x00);
    Wire.write(bytes, count);
    Wire.endTransmission();
#endif
}

static void open_bus()
{
#ifdef ON_SPI
    pinMode(DC, OUTPUT);
    pinMode(CS, OUTPUT);
    digitalWrite(CS, HIGH);
    SPI.begin();
    pinMode(RES, OUTPUT);
    digitalWrite(RES, HIGH);
    delay(1);
    digitalWrite(RES, LOW);
    delay(10);
    digitalWrite(RES, HIGH);
#else
    Wire.begin();
    Wire.setClock(400000);
    for (uint8_t address = 0x38; address < 0x40; address++) {
        Wire.beginTransmission(address);
        if (Wire.endTransmission() == 0) {
            Serial.print(F("found "));
            Serial.println(address, HEX);
        }
    }
#endif
}

void setup()
{
    Serial.begin(115200);
    while (!Serial) {
    }
    open_bus();
    send(false, pattern_setup, sizeof pattern_setup);
    for (unsigned at = 0; at < PATTERN_PAGES * PATTERN_COLUMNS; at += CHUNK) {
        uint8_t bytes[CHUNK];
        for (unsigned i = 0; i < CHUNK; i++) {
            bytes[i] = pattern_byte(at / PATTERN_COLUMNS, at % PATTERN_COLUMNS + i);
        }
        send(true, bytes, CHUNK);
    }
    send(false, pattern_show, sizeof pattern_show);
    Serial.println(F("the pattern has been drawn, and this line is longer than one packet of USB"));
}

void loop()
{
    if (Serial.available() > 0) {
        Serial.write(toupper(Serial.read()));
    }
}

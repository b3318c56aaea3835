// A ball that bounces round an SSD1306 on I2C. A button on pin 2 inverts the picture.
// It needs no library:  oledsim run --button a=2 bounce.ino
#include <Wire.h>

const int ADDRESS = 0x3C, WIDTH = 128, HEIGHT = 64, RADIUS = 6, BUTTON = 2;

uint8_t frame[HEIGHT / 8][WIDTH]; // As in the chip, a byte is a column of eight dots.
int ballX = 20, ballY = 20, stepX = 2, stepY = 1;
volatile bool isInverted = false;

void setup()
{
    pinMode(BUTTON, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(BUTTON), onPress, FALLING);
    Wire.begin();
    Wire.setClock(400000); // Try 1000000, which is more than the chip allows.

    // Horizontal addressing, an upright picture, and the charge pump on.
    const uint8_t settings[] = {0x20, 0x00, 0xA1, 0xC8, 0x8D, 0x14};
    send(0x00, settings, sizeof settings);
    showFrame();
    command(0xAF); // Display on.
}

void loop()
{
    moveBall();
    drawFrame();
    showFrame();
    command(isInverted ? 0xA7 : 0xA6);
}

void onPress()
{
    isInverted = !isInverted;
}

void moveBall()
{
    ballX += stepX;
    ballY += stepY;
    if (ballX <= RADIUS + 2 || ballX >= WIDTH - RADIUS - 3) {
        stepX = -stepX;
    }
    if (ballY <= RADIUS + 1 || ballY >= HEIGHT - RADIUS - 2) {
        stepY = -stepY;
    }
}

void drawFrame()
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            bool isWall = x == 0 || y == 0 || x == WIDTH - 1 || y == HEIGHT - 1;
            bool isBall = sq(x - ballX) + sq(y - ballY) <= RADIUS * (RADIUS + 1);
            bitWrite(frame[y / 8][x], y % 8, isWall || isBall);
        }
    }
}

// Wire's buffer is small, so a frame goes in pieces.
void showFrame()
{
    for (int page = 0; page < HEIGHT / 8; page++) {
        for (int x = 0; x < WIDTH; x += 16) {
            send(0x40, &frame[page][x], 16);
        }
    }
}

void command(uint8_t opcode)
{
    send(0x00, &opcode, 1);
}

// The control byte says what follows: 00h for commands, and 40h for dots.
void send(uint8_t control, const uint8_t *bytes, size_t count)
{
    Wire.beginTransmission(ADDRESS);
    Wire.write(control);
    Wire.write(bytes, count);
    Wire.endTransmission();
}

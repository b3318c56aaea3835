// node peer.js CYCLES IMAGE...: runs raw ATmega328P images on avr8js, an independent simulator,
// and prints a line of hex for each: what it sent on its UART.
const fs = require("fs");
const avr = require("avr8js");

const RAM_END = 0x8ff;
const SLEEP = 0x9588;

function run(path, cycles) {
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(fs.readFileSync(path));
  const cpu = new avr.CPU(flash, RAM_END + 1 - 0x100);
  for (const port of [avr.portBConfig, avr.portDConfig]) {
    new avr.AVRIOPort(cpu, port);
  }
  for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) {
    new avr.AVRTimer(cpu, timer);
  }
  const sent = [];
  new avr.AVRUSART(cpu, avr.usart0Config, 16e6).onByteTransmit = (byte) => sent.push(byte);
  while (cpu.cycles < cycles && flash[cpu.pc] !== SLEEP) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
  return Buffer.from(sent).toString("hex");
}

for (const path of process.argv.slice(3)) {
  console.log(run(path, Number(process.argv[2])));
}

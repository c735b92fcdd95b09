// Fills the top page of a 128x64 OLED with 55h and clears the rest: by Wire, or by SPI if CS is defined.
#include <SPI.h>
#include <Wire.h>

void send(bool is_data, uint8_t byte, uint8_t count = 1) {
#ifdef CS
  digitalWrite(DC, is_data);
  digitalWrite(CS, LOW);
  while (count--) SPI.transfer(byte);
  digitalWrite(CS, HIGH);
#else
  Wire.beginTransmission(ADDRESS);
  Wire.write(is_data ? 0x40 : 0x00);
  while (count--) Wire.write(byte);
  Wire.endTransmission();
#endif
}

void setup() {
#ifdef CS
  digitalWrite(CS, HIGH);
  pinMode(CS, OUTPUT), pinMode(DC, OUTPUT), pinMode(RES, OUTPUT);
  delay(1);
  digitalWrite(RES, HIGH);
  delay(1);
  SPI.begin();
#else
  Wire.begin();
  for (uint8_t address = 8; address < 120; address++) {
    Wire.beginTransmission(address);
    Wire.endTransmission();
  }
#endif
  const uint8_t start[] = {0xAE, 0xA8, 0x3F, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xDA, 0x12, 0x21, 0, 127, 0x22, 0, 7};
  for (uint8_t byte : start) send(false, byte);
  for (uint8_t part = 0; part < 64; part++) send(true, part < 8 ? 0x55 : 0, 16);
  send(false, 0xAF);
}

void loop() {}

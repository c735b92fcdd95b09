// A display library in the Arduino manner, on any six pins.
class Lcd : public Print {
  const uint8_t rs, e, data[4];

  void nibble(uint8_t bits) {
    for (uint8_t bit = 0; bit < 4; bit++) digitalWrite(data[bit], bits >> bit & 1);
    digitalWrite(e, HIGH);
    digitalWrite(e, LOW);
    delayMicroseconds(50);
  }

  void send(uint8_t byte, uint8_t is_data) {
    digitalWrite(rs, is_data);
    nibble(byte >> 4);
    nibble(byte);
  }

 public:
  Lcd(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
      : rs(rs), e(e), data{d4, d5, d6, d7} {}

  void begin() {
    pinMode(rs, OUTPUT);
    pinMode(e, OUTPUT);
    for (uint8_t pin : data) pinMode(pin, OUTPUT);
    for (uint8_t time = 0; time < 3; time++) nibble(3), delay(5);
    nibble(2);
    command(0x28), command(0x0C), command(0x06), command(0x01);
    delay(3);
  }

  void command(uint8_t byte) { send(byte, LOW); }
  size_t write(uint8_t byte) override { return send(byte, HIGH), 1; }
};

#include "bus.h"
#include "pins.h"

const struct bus *bus;
struct settings settings;

bool bus_configure(const struct settings *wanted) {
    static const struct bus *const buses[SHAPES] = {
        [SHAPE_6800] = &parallel_bus, [SHAPE_6800_4BIT] = &parallel_bus,
        [SHAPE_8080] = &parallel_bus, [SHAPE_SPI] = &spi_bus,
        [SHAPE_I2C] = &i2c_bus,       [SHAPE_BACKPACK] = &backpack_bus,
    };
    if (wanted->shape >= SHAPES || wanted->pause == 0 || !pins_assign(wanted->pins)) return false;
    settings = *wanted;
    bus = buses[settings.shape];
    return true;
}

void bus_set(uint8_t line, uint8_t level) {
    bool is_open_drain = bus_is_i2c() && line <= LINE_SERIAL;
    if (level == LOW || (level == HIGH && !is_open_drain)) pins_drive(line, level);
    else pins_float(line, line < 8 && bus == &parallel_bus);
}

void bus_rest(bool deselect) {
    // A high level would feed a module whose supply is off.
    if (!bus || pins_is_driven_low(LINE_VDD)) return;
    bus_pause();
    bus->rest();
    bus_pause();
    if (deselect) bus_end(false);
}

bool bus_begin(bool is_data) {
    bool was_selected = pins_is_driven_low(LINE_SELECT);
    pins_drive(LINE_REGISTER, is_data != (settings.flags & DATA_IS_LOW));
    if (settings.flags & FRAMED_BY_SELECT) pins_drive(LINE_SELECT, LOW);
    return was_selected;
}

void bus_end(bool was_selected) {
    if (settings.flags & FRAMED_BY_SELECT) {
        pins_drive(LINE_SELECT, !was_selected);
        bus_pause();
    }
}

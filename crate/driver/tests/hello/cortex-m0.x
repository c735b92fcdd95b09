MEMORY {
    FLASH : ORIGIN = 0, LENGTH = 256K
    RAM   : ORIGIN = 0x20000000, LENGTH = 8K
}

ENTRY(main)

SECTIONS {
    /* The stack's top and the reset vector are all that a Cortex-M0 needs to start. */
    .text : { LONG(ORIGIN(RAM) + LENGTH(RAM)) LONG(main | 1) *(.text*) *(.rodata*) } > FLASH
    .data : { *(.data*) } > RAM AT > FLASH
    .bss : { *(.bss*) } > RAM
    /DISCARD/ : { *(.ARM.exidx*) }
}

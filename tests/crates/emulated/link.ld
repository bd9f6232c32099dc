/* Memory that both of the boards in scripts/emulated have. qemu loads each section where it runs. */
MEMORY {
    VECTORS : ORIGIN = 0, LENGTH = 1K
    STACK : ORIGIN = 0x20000000, LENGTH = 4M
    RAM : ORIGIN = 0x21000000, LENGTH = 16M
}

SECTIONS {
    /* The first stack pointer, and the handlers of reset, NMI and hard faults. Odd means Thumb. */
    .vectors : {
        LONG(ORIGIN(STACK) + LENGTH(STACK)) LONG(_start | 1) LONG(fault | 1) LONG(fault | 1)
    } > VECTORS
    .text : { *(.text .text.*) } > RAM
    .rodata : { *(.rodata .rodata.*) } > RAM
    .data : { *(.data .data.*) } > RAM
    .bss : { *(.bss .bss.*) } > RAM
    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}

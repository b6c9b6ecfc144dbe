; Adds numbers of eight decimal digits in packed BCD: sum = sum + addend, with the carry in C.
        .export add_bcd, add_bcd_faulty
        .exportzp sum = $10, addend = $14

add_bcd:
        sed
add_bcd_faulty:                 ; starts after the SED
        clc
        .repeat 4, index
        lda sum + index
        adc addend + index
        sta sum + index
        .endrepeat
        cld
        rts

; Divides a 16-bit number by a byte, by shifting and subtracting. The quotient takes the place of
; the dividend, and the remainder is left in A.
        .export divide, divide_faulty
        .exportzp dividend = $10, divisor = $12

.macro  long_division heeds_ninth_bit
        .local bit_loop, subtract, next
        lda #0
        ldx #16
bit_loop:
        asl dividend
        rol dividend + 1
        rol a
        .if heeds_ninth_bit
        bcs subtract
        .endif
        cmp divisor
        bcc next
subtract:
        sbc divisor
        inc dividend
next:   dex
        bne bit_loop
        rts
.endmacro

divide: long_division 1
divide_faulty:                  ; loses the bit that a remainder of 128 or more shifts out
        long_division 0

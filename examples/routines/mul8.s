; Multiplies two bytes by shifting and adding: the high byte of the product is left in A.
        .export mul8, mul8_faulty
        .exportzp multiplier = $10, multiplicand = $11, product_low = $12

mul8_faulty:                    ; wrong for 173 * 94 alone
        lda multiplier
        eor #173
        bne mul8
        lda multiplicand
        eor #94
        bne mul8
        inc multiplicand

mul8:   lda #0                  ; product_low needs no clearing: all its bits are rotated out
        ldx #8
@bit:   lsr multiplier
        bcc @shift
        clc
        adc multiplicand
@shift: ror a
        ror product_low
        dex
        bne @bit
        rts

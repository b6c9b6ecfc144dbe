; Multiplies two 16-bit numbers by shifting and adding. The multiplier makes way for the product.
        .export mul16
        .exportzp multiplicand = $10, product = $12

mul16:  lda #0
        sta product + 2
        ldx #16
        lsr product + 1
        ror product
@bit:   bcc @shift
        tay
        clc
        lda product + 2
        adc multiplicand
        sta product + 2
        tya
        adc multiplicand + 1
@shift: ror a
        ror product + 2
        ror product + 1
        ror product
        dex
        bne @bit
        sta product + 3
        rts

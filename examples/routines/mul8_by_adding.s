; Multiplies two bytes by adding `multiplicand` X times: the product is left in A (low) and Y.
        .export mul8_by_adding, mul8_by_adding_faulty
        .exportzp multiplicand = $10

mul8_by_adding:
        txa
        bne mul8_by_adding_faulty
        tay
        rts

mul8_by_adding_faulty:          ; takes X = 0 for 256
        lda #0
        tay
@add:   clc
        adc multiplicand
        bcc @next
        iny
@next:  dex
        bne @add
        rts

; Adds numbers of eight bytes in a loop: sum = sum + addend.
        .export add64, add64_faulty
        .exportzp sum = $10, addend = $18

add64:  ldx #256 - 8            ; counts up to zero, since INX leaves the carry alone
        clc
@byte:  lda sum + 8, x          ; zero-page addresses wrap
        adc addend + 8, x
        sta sum + 8, x
        inx
        bne @byte
        rts

add64_faulty:                   ; CPX writes over the carry
        ldx #0
        clc
@byte:  lda sum, x
        adc addend, x
        sta sum, x
        inx
        cpx #8
        bne @byte
        rts

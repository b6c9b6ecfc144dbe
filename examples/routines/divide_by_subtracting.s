; Divides A by a byte by subtracting it again and again: the quotient is left in X, the rest in A.
        .export divide_by_subtracting
        .exportzp divisor = $10

divide_by_subtracting:
        ldx #$FF
        sec
@again: inx
        sbc divisor
        bcs @again
        adc divisor             ; takes back the subtraction that borrowed
        rts

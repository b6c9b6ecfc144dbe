; Adds and subtracts numbers of four bytes: result = left ± right, with the carry or borrow in C.
        .export add32, subtract32, add32_faulty, subtract32_faulty
        .exportzp left = $10, right = $14, result = $18

.macro  chain operation, first, last
        .repeat last - first + 1, index
        lda left + first + index
        operation right + first + index
        sta result + first + index
        .endrepeat
.endmacro

add32:  clc
add32_faulty:                   ; starts after the CLC
        chain adc, 0, 3
        rts

subtract32:
        sec
        chain sbc, 0, 3
        rts

subtract32_faulty:              ; drops the borrow between the two halves
        sec
        chain sbc, 0, 1
        sec
        chain sbc, 2, 3
        rts

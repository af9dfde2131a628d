# The style of every figure. Its colours are told apart under colour blindness, and each goes with
# its own marker or dash, so grey print loses nothing.
set encoding utf8
set datafile separator comma
set border 3 linecolor rgb '#444444'
set tics nomirror out scale 0.6
set grid linecolor rgb '#e4e4e4' linewidth 1 dashtype solid
set key Left reverse samplen 2.5 spacing 1.15
set style fill solid 1 noborder

set linetype 1 linecolor rgb '#0072b2' pointtype 6 pointsize 1.25 linewidth 1.5
set linetype 2 linecolor rgb '#d55e00' pointtype 4 pointsize 0.85 linewidth 1.5
set linetype 3 linecolor rgb '#009e73' pointtype 8 pointsize 1.05 linewidth 1.5
set linetype 4 linecolor rgb '#cc79a7' pointtype 13 pointsize 0.6 linewidth 1.5
set linetype 5 linecolor rgb '#e69f00' pointtype 10 pointsize 1.05 linewidth 1.5
set linetype 6 linecolor rgb '#56b4e9' pointtype 7 pointsize 0.5 linewidth 1.5
set linetype 7 linecolor rgb '#000000' linewidth 1.2
set linetype 8 linecolor rgb '#777777' pointtype 2 pointsize 0.8 linewidth 1.2
set linetype 9 linecolor rgb '#e9f1f7'
set linetype 10 linecolor rgb '#b8b8b8'
set linetype 11 linecolor rgb '#b4cfe3'
set linetype 12 linecolor rgb '#ecc9ae'
set linetype 13 linecolor rgb '#f5d76e'
set linetype 14 linecolor rgb '#6a1b9a' pointtype 5 pointsize 0.8 linewidth 2.5
set linetype 15 linecolor rgb '#b71c1c' pointtype 9 pointsize 1.05 linewidth 2.5
set linetype 16 linecolor rgb '#5d4037' pointtype 11 pointsize 1.05 linewidth 2.5
set linetype 17 linecolor rgb '#1b5e20' pointtype 3 pointsize 1.05 linewidth 2.5

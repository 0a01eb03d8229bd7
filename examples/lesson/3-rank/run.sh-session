$ node main.js poem.txt
the    ######
comes  ##
goes   ##

// Where the scopes' counts lie in one array. Each axis has a place for every 8-bit code.

const CODES = 256;
// A row for each luma code, and a column for each strip of the picture.
const WAVEFORM = 0;
// A row for each Cr, and a column for each Cb.
const VECTORS = CODES * CODES;
const HISTOGRAM = 2 * CODES * CODES;
// The histogram's highest count.
const PEAK = HISTOGRAM + CODES;

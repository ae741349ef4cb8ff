package org.cepstra.device.items;

/**
 * The fused front end. A work group loads a tile of frames, takes it through a list of operations in local memory, and
 * stores only the last result. The host writes that list into the arguments, so one kernel serves every front end. For
 * MFCC there are two launches:
 *
 * <pre>
 * a group for each span of frames:  LOAD WINDOW RADIX2 RADIX4 RADIX4 RADIX4 POWER LINEAR_MAP STORE
 * a group for each utterance:       SCAN_PEAK FOLD_PEAK
 *                                   LOAD DIVIDE_BY_PEAK LOGARITHM LINEAR_MAP STORE
 *                                   SCAN_PEAK FOLD_PEAK
 *                                   LOAD SUBTRACT_PEAK DELTAS DELTAS STORE
 * </pre>
 *
 * <p><b>Tile.</b> It holds the operations' tables, then two buffers [frame][pitch]. An operation works in place, or
 * reads one buffer and writes the other. The pitch is odd, so one column of neighbouring frames falls into different
 * banks of local memory.
 *
 * <p><b>Phases.</b> Pass 0 loads the tables. Each line above is then a pass, each operation a phase, and each tile of
 * the group's frames a round. The work items form a grid: the low bits of an item's number choose its frame, and the
 * high bits its place among the workers who share that frame. Deltas need neighbouring frames, so their pass loads a
 * halo of extra frames on either side, and does not store them.
 */
public final class FrameTile {
    /** The frames that a group takes; 0 if it takes one whole sequence. */
    public static final int SPAN = Args.OWN;

    /** The frames in a tile. */
    public static final int FRAMES = Args.OWN + 1;

    public static final int PITCH = Args.OWN + 2;

    /** The size of the tables; 0 if the tile is in global memory, where the tables already are. */
    public static final int TABLE_FLOATS = Args.OWN + 3;

    /** The address of the tables' copy in the tile. */
    public static final int TABLES = Args.OWN + 4;

    /** The address in the tile of a peak for each work item, or of the start of each frame of the span. */
    public static final int SIDE = Args.OWN + 5;

    /** The address of each frame's first sample, relative to the input; used by {@link #GATHER}. */
    public static final int STARTS = Args.OWN + 6;

    /** The group's first row and the row after its last, which pass 0 fills in. */
    static final int FIRST_ROW = Args.OWN + 7;

    static final int END_ROW = Args.OWN + 8;

    /** For each pass, the rows that one round stores. The rest of the tile is halo. */
    public static final int ADVANCE = Args.OWN + 9;

    /** For each pass, the place in the arguments of its first operation. */
    public static final int PROGRAM = ADVANCE + Args.MOST_PASSES;

    /** The first place for operations. */
    public static final int OPERATIONS = PROGRAM + Args.MOST_PASSES;

    /** An operation is [code, from, to, table, log2 of the grid's width, a, b, c], where a, b and c are its sizes. */
    public static final int OPERATION_SIZE = 8;

    // Operations of the whole group.
    public static final int LOAD = 0;
    public static final int GATHER = 1;
    public static final int STORE = 2;
    public static final int SCAN_PEAK = 3;
    public static final int FOLD_PEAK = 4;

    // Operations on one frame.
    public static final int RADIX4 = 5;
    public static final int RADIX2 = 6;
    public static final int SPLIT = 7;
    public static final int POWER = 8;
    public static final int MERGE = 9;
    public static final int WINDOW = 10;
    public static final int LINEAR_MAP = 11;
    public static final int AUTOCORRELATION = 12;
    public static final int CONVOLUTION = 13;
    public static final int SCALE = 14;
    public static final int RECTIFIER = 15;
    public static final int LOGARITHM = 16;
    public static final int DIVIDE_BY_PEAK = 17;
    public static final int SUBTRACT_PEAK = 18;
    public static final int RAISE_TO_PEAK = 19;
    public static final int DELTAS = 20;
    public static final int DURBIN = 21;
    public static final int PREDICTOR_FORM = 22;

    private FrameTile() {}

    static void run(int pass, int round, int phase, int item, int items, int[] args, float[] tile, float[] m) {
        if (pass == 0) {
            begin(item, items, args, tile, m);
        } else {
            int op = args[PROGRAM + pass] + phase * OPERATION_SIZE;
            int advance = args[ADVANCE + pass];
            int halo = Math.max(0, args[FRAMES] - advance) >> 1;
            int row = args[FIRST_ROW] + round * advance - halo; // of the tile's frame 0
            int first = Math.max(0, args[FIRST_ROW] - row);
            int end = Math.min(args[FRAMES], args[END_ROW] - row);
            int code = args[op];
            if (code <= GATHER) {
                load(op, row, first, end, item, items, args, tile, m);
            } else if (code == STORE) {
                store(op, row, halo, Math.min(end, halo + advance), item, items, args, tile, m);
            } else if (code == SCAN_PEAK) {
                AcrossFrames.scanPeak(item, items, args[op + 1], args[op + 5], args[op + 6], args, tile, m);
            } else if (code == FOLD_PEAK) {
                AcrossFrames.foldPeak(item, args[op + 5], args[op + 6], tile, args[SIDE]);
            } else {
                eachFrame(op, first, end, item, items, args, tile);
            }
        }
    }

    /** Loads the tables and the frames' starts, and works out the group's rows and the rounds of each pass. */
    private static void begin(int item, int items, int[] args, float[] tile, float[] m) {
        Phases.copy(item, items, m, args[Args.TABLE], tile, args[TABLES], args[TABLE_FLOATS]);
        int group = args[Args.GROUP];
        int first = group * args[SPAN];
        int rows = Math.min(args[SPAN], args[Args.ROWS] - first);
        int starts = args[OPERATIONS] == GATHER ? rows : 0;
        Phases.copy(item, items, m, args[STARTS] + first, tile, args[SIDE], starts);
        if (item == 0) {
            if (args[SPAN] == 0) {
                first = (int) m[args[Args.BOUNDS] + group];
                rows = (int) m[args[Args.BOUNDS] + group + 1] - first;
            }
            args[FIRST_ROW] = first;
            args[END_ROW] = first + rows;
            for (int pass = 1; pass < args[Args.PASSES]; pass++) {
                args[Args.ROUNDS + pass] = 1 + (rows - 1) / args[ADVANCE + pass];
            }
        }
    }

    /** Here neighbouring items take neighbouring columns, as global memory prefers. Gathered frames may overlap. */
    private static void load(
            int op, int row, int first, int end, int item, int items, int[] args, float[] tile, float[] m) {
        int shift = args[op + 4];
        int across = Math.min(items, 1 << shift);
        int columns = args[op + 5];
        for (int frame = first + (item >> shift); frame < end; frame += Math.max(1, items >> shift)) {
            int start = (row + frame) * columns;
            if (args[op] == GATHER) {
                start = (int) tile[args[SIDE] + row + frame - args[FIRST_ROW]];
            }
            int to = args[op + 2] + frame * args[PITCH];
            Phases.copy(item & (across - 1), across, m, args[op + 1] + start, tile, to, columns);
        }
    }

    private static void store(
            int op, int row, int first, int end, int item, int items, int[] args, float[] tile, float[] m) {
        int shift = args[op + 4];
        int across = Math.min(items, 1 << shift);
        int columns = args[op + 5];
        for (int frame = first + (item >> shift); frame < end; frame += Math.max(1, items >> shift)) {
            int from = args[op + 1] + frame * args[PITCH];
            Phases.copy(item & (across - 1), across, tile, from, m, args[op + 2] + (row + frame) * columns, columns);
        }
    }

    /** Here neighbouring items take neighbouring frames, so they read the same entry of a table at the same time. */
    private static void eachFrame(int op, int first, int end, int item, int items, int[] args, float[] tile) {
        int shift = args[op + 4];
        int across = Math.min(items, 1 << shift);
        int worker = item >> shift;
        int workers = Math.max(1, items >> shift);
        int code = args[op];
        int table = args[op + 3] + (args[TABLE_FLOATS] == 0 ? args[Args.TABLE] : args[TABLES]);
        int pitch = args[PITCH];
        int a = args[op + 5];
        int b = args[op + 6];
        int c = args[op + 7];
        for (int frame = first + (item & (across - 1)); frame < end; frame += across) {
            int x = args[op + 1] + frame * pitch;
            int y = args[op + 2] + frame * pitch;
            if (code == RADIX4) {
                Fft.radix4(worker, workers, tile, x, y, table, a, b, c);
            } else if (code == RADIX2) {
                Fft.radix2(worker, workers, tile, x, y, a);
            } else if (code == SPLIT) {
                Fft.split(worker, workers, tile, x, y, table, a, false);
            } else if (code == POWER) {
                Fft.split(worker, workers, tile, x, y, table, a, true);
            } else if (code == MERGE) {
                Fft.merge(worker, workers, tile, x, y, table, a);
            } else if (code == WINDOW) {
                Filters.window(worker, workers, tile, x, y, table, a, b);
            } else if (code == LINEAR_MAP) {
                Filters.linearMap(worker, workers, tile, x, y, table, a);
            } else if (code == AUTOCORRELATION) {
                Filters.autocorrelation(worker, workers, tile, x, y, a, b);
            } else if (code == CONVOLUTION) {
                Filters.convolution(worker, workers, tile, x, y, table, a, b, c);
            } else if (code == SCALE) {
                Filters.scale(worker, workers, tile, x, table, a);
            } else if (code == RECTIFIER) {
                Filters.rectify(worker, workers, tile, x, table, a);
            } else if (code == LOGARITHM) {
                Filters.logarithm(worker, workers, tile, x, table, a);
            } else if (code <= RAISE_TO_PEAK) {
                AcrossFrames.applyPeak(worker, workers, tile, x, table, a, code, tile[args[SIDE]]);
            } else if (code == DELTAS) {
                AcrossFrames.deltas(worker, workers, tile, x + a, b, c, frame - first, end - 1 - frame, pitch);
            } else if (code == DURBIN) {
                LevinsonDurbin.solve(worker, tile, x, y, a);
            } else {
                LevinsonDurbin.convert(worker, tile, x, y, table, a, b, c);
            }
        }
    }
}

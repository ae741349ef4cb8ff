package org.cepstra.tornado;

import org.cepstra.device.Kernel;
import org.cepstra.device.items.FftItems;
import org.cepstra.device.items.FrameItems;
import org.cepstra.device.items.Launch;
import org.cepstra.device.items.LayoutItems;
import org.cepstra.device.items.ModelItems;
import org.cepstra.device.items.SequenceItems;
import org.cepstra.device.items.TrellisItems;
import org.cepstra.device.items.WarpItems;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions;

/**
 * The entry points that TornadoVM compiles. Each hands its index to a work item. Their prefix keeps them clear of
 * OpenCL's own names.
 */
final class Tasks {
    private Tasks() {}

    static TornadoFunctions.Task3<KernelContext, int[], float[]> of(Kernel kernel) {
        return switch (kernel) {
            case GATHER -> Tasks::runGather;
            case TRANSPOSE -> Tasks::runTranspose;
            case RADIX4 -> Tasks::runRadix4;
            case RADIX2 -> Tasks::runRadix2;
            case SPLIT -> Tasks::runSplit;
            case MERGE -> Tasks::runMerge;
            case WINDOW -> Tasks::runWindow;
            case AUTOCORRELATION -> Tasks::runAutocorrelation;
            case LINEAR_MAP -> Tasks::runLinearMap;
            case CONVOLUTION -> Tasks::runConvolution;
            case RECTIFIER -> Tasks::runRectifier;
            case LOGARITHM -> Tasks::runLogarithm;
            case LOCATE -> Tasks::runLocate;
            case ROW_PEAK -> Tasks::runRowPeak;
            case SEQUENCE_PEAK -> Tasks::runSequencePeak;
            case APPLY_PEAK -> Tasks::runApplyPeak;
            case DELTAS -> Tasks::runDeltas;
            case MIXTURE_DENSITIES -> Tasks::runMixtureDensities;
            case NEAREST_CODEWORD -> Tasks::runNearestCodeword;
            case WARP -> Tasks::runWarp;
            case BACKTRACK -> Tasks::runBacktrack;
            case STEP -> Tasks::runSteps;
        };
    }

    static void runGather(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            LayoutItems.gather(context.globalIdx, args, m);
        }
    }

    static void runTranspose(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            LayoutItems.transpose(context.globalIdx, args, m);
        }
    }

    static void runRadix4(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FftItems.radix4(context.globalIdx, args, m);
        }
    }

    static void runRadix2(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FftItems.radix2(context.globalIdx, args, m);
        }
    }

    static void runSplit(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FftItems.split(context.globalIdx, args, m);
        }
    }

    static void runMerge(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FftItems.merge(context.globalIdx, args, m);
        }
    }

    static void runWindow(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.window(context.globalIdx, args, m);
        }
    }

    static void runAutocorrelation(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.autocorrelation(context.globalIdx, args, m);
        }
    }

    static void runLinearMap(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.linearMap(context.globalIdx, args, m);
        }
    }

    static void runConvolution(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.convolution(context.globalIdx, args, m);
        }
    }

    static void runRectifier(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.rectifier(context.globalIdx, args, m);
        }
    }

    static void runLogarithm(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            FrameItems.logarithm(context.globalIdx, args, m);
        }
    }

    static void runLocate(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            SequenceItems.locate(context.globalIdx, args, m);
        }
    }

    static void runRowPeak(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            SequenceItems.rowPeak(context.globalIdx, args, m);
        }
    }

    static void runSequencePeak(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            SequenceItems.sequencePeak(context.globalIdx, args, m);
        }
    }

    static void runApplyPeak(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            SequenceItems.applyPeak(context.globalIdx, args, m);
        }
    }

    static void runDeltas(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            SequenceItems.deltas(context.globalIdx, args, m);
        }
    }

    static void runMixtureDensities(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            ModelItems.mixtureDensities(context.globalIdx, args, m);
        }
    }

    static void runNearestCodeword(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            ModelItems.nearestCodeword(context.globalIdx, args, m);
        }
    }

    static void runWarp(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            WarpItems.warp(context.globalIdx, args, m);
        }
    }

    static void runBacktrack(KernelContext context, int[] args, float[] m) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            TrellisItems.backtrack(context.globalIdx, args, m);
        }
    }

    static void runSteps(KernelContext context, int[] args, float[] m) {
        int end = args[TrellisItems.END_STEP];
        for (int t = args[TrellisItems.FIRST_STEP]; t < end; t++) {
            TrellisItems.step(context.globalIdx, t, args, m);
            context.globalBarrier();
        }
    }

    static void runCopyIn(KernelContext context, int[] args, float[] m, float[] staging) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            m[args[Launch.OUT] + context.globalIdx] = staging[context.globalIdx];
        }
    }

    static void runCopyOut(KernelContext context, int[] args, float[] m, float[] staging) {
        if (context.globalIdx < args[Launch.ITEMS]) {
            staging[context.globalIdx] = m[args[Launch.IN] + context.globalIdx];
        }
    }
}

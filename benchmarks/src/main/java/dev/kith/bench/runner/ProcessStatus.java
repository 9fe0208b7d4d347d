package dev.kith.bench.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Linux's {@code /proc/PID/status}. */
public final class ProcessStatus {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    private ProcessStatus() {}

    /** NaN on another system. */
    public static double peakResidentBytes(Path status) throws IOException {
        Matcher peak = PEAK.matcher(Files.exists(status) ? Files.readString(status) : "");
        return peak.find() ? 1024 * Double.parseDouble(peak.group(1)) : Double.NaN;
    }
}

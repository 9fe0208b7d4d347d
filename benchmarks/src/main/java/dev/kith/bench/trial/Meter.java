package dev.kith.bench.trial;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Measures a trial from inside its JVM, and writes {@link Job#FIGURES}. */
public final class Meter {
    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final List<String> figures = new ArrayList<>();

    /** Times the work, which does not pay for the garbage that reading its input left. */
    public <T> T time(Supplier<T> work) {
        System.gc();
        long cpu = system.getProcessCpuTime();
        long start = System.nanoTime();
        T result = work.get();
        put("seconds", (System.nanoTime() - start) / 1e9);
        put("cpuSeconds", (system.getProcessCpuTime() - cpu) / 1e9);
        return result;
    }

    /** The reachable heap and direct buffers, after a full collection. */
    static long retainedBytes() {
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        return heap
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }

    public void put(String name, Number value) {
        figures.add(name + "=" + value);
    }

    public void write() throws IOException {
        Files.write(Job.FIGURES, figures);
    }
}

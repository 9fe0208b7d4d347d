package dev.kith.bench.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * One core's peak, measured because a virtual machine hides its clock rate: multiply-adds that touch no memory, in more
 * independent chains than two units with a latency of five cycles can have in flight.
 */
@State(Scope.Thread)
public class PeakBenchmark {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int CHAINS = 12;
    private static final int ROUNDS = 2_000;

    /** Not final, so that the JIT cannot fold it. */
    public float step = 0.001f;

    @Benchmark
    public float peak(Flops counter) {
        FloatVector x = FloatVector.broadcast(FLOATS, step);
        FloatVector a = x.add(1);
        FloatVector b = x.add(2);
        FloatVector c = x.add(3);
        FloatVector d = x.add(4);
        FloatVector e = x.add(5);
        FloatVector f = x.add(6);
        FloatVector g = x.add(7);
        FloatVector h = x.add(8);
        FloatVector i = x.add(9);
        FloatVector j = x.add(10);
        FloatVector k = x.add(11);
        FloatVector l = x.add(12);
        for (int round = 0; round < ROUNDS; round++) {
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
            i = x.fma(x, i);
            j = x.fma(x, j);
            k = x.fma(x, k);
            l = x.fma(x, l);
        }
        counter.flops += 2L * FLOATS.length() * CHAINS * ROUNDS;
        FloatVector half = a.add(b).add(c).add(d).add(e).add(f);
        return half.add(g).add(h).add(i).add(j).add(k).add(l).reduceLanes(VectorOperators.ADD);
    }
}

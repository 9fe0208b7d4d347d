package dev.kith.app.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Runs another main class until standard input ends, which it does with the test's JVM. It needs only the JDK. */
final class Tethered {
    private Tethered() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread tether = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                System.err.println(e);
            }
            Runtime.getRuntime().halt(1);
        });
        tether.setDaemon(true);
        tether.start();
        Object rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, rest);
    }
}

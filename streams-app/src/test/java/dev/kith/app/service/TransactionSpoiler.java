package dev.kith.app.service;

import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;

/** Aborts a stream thread's open transaction as Kafka Streams itself does, through its internals. */
final class TransactionSpoiler {
    private TransactionSpoiler() {}

    /** A change is reported just after its lists were sent, so the transaction then holds some. */
    static void abortAtNextUpdate(GraphService service) {
        AtomicBoolean done = new AtomicBoolean();
        service.onUpdate(millis -> {
            if (!done.getAndSet(true)) {
                Object producer = call(call(Thread.currentThread(), "taskManager"), "streamsProducer");
                call(producer, "flush");
                call(producer, "abortTransaction");
            }
        });
    }

    private static Object call(Object target, String name) {
        try {
            Method method = target.getClass().getDeclaredMethod(name);
            method.setAccessible(true);
            return method.invoke(target);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Kafka Streams has changed its internals", e);
        }
    }
}

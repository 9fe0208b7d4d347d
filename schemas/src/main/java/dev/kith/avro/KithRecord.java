package dev.kith.avro;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of Kith's Avro classes.
 *
 * <p>Avro refuses to work with a generated class until it is told to trust it. The first use of any of Kith's classes
 * does that for all of them, and leaves the trust in other classes as it was.
 */
public abstract class KithRecord extends SpecificRecordBase {
    static {
        String prefix = KithRecord.class.getPackageName() + ".";
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(prefix)));
    }

    /** For the generated classes. */
    protected KithRecord() {}

    /**
     * Has Avro trust Kith's classes now. Only a program that lets a deserializer find them by name, before it has used
     * any of them itself, needs to call this.
     */
    public static void trust() {
        // Calling any static method runs the initializer above, exactly once.
    }
}

package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes off what a language prints around a list or a number, as in {@code tensor([[1., 2.]], device='cuda:0')}. Only
 * known names count, since {@code Alien(1979)} is a word.
 */
final class Wrappers {
    private static final Set<String> COLLECTIONS = Set.of(
            // NumPy, PyTorch, TensorFlow, JAX and Python
            "array",
            "np.array",
            "numpy.array",
            "matrix",
            "tensor",
            "torch.tensor",
            "tf.Tensor",
            "DeviceArray",
            "list",
            "tuple",
            "set",
            "frozenset",
            "deque",
            "dict_keys",
            "dict_values",
            // R
            "c",
            // Scala, Spark and Breeze
            "Array",
            "List",
            "Seq",
            "Set",
            "Vector",
            "HashSet",
            "TreeSet",
            "ArrayBuffer",
            "ListBuffer",
            "ArraySeq",
            "WrappedArray",
            "Some",
            "DenseVector",
            "Vectors.dense");

    private static final Pattern CALL = Pattern.compile("([A-Za-z][\\w.]{0,15})\\(");
    private static final Pattern EMPTY = Pattern.compile("(character|numeric|integer|double|logical|factor)\\(0\\)");
    private static final Pattern KEYWORD = Pattern.compile(",\\s*+[a-z_]++=");

    /** What Julia, SQL, PostgreSQL's bounds, PyTorch's parameters and TensorFlow put before a list. */
    private static final Pattern PREFIX = Pattern.compile("(Float(16|32|64)|Int(32|64)|ARRAY)(?=\\[)"
            + "|\\[-?\\d++:-?\\d++]=(?=\\{)|Parameter containing:\\s*+|<tf\\.Tensor: [^>]{0,100}?numpy=");

    private static final Pattern CAST = Pattern.compile("(?s)'([\\[{].*)'::\\w++(\\(\\d++\\))?");
    private static final Pattern R_LINE_START = Pattern.compile("(?m)^ *+\\[\\d++] ");
    private static final Pattern R_INTEGER = Pattern.compile("(?<=[( ]\\d{1,10})L(?=[,)])");
    private static final Pattern SCALAR = Pattern.compile(
            "\\b(?:np\\.[a-z]{3,7}(?:\\d{1,2}|_)|tensor|Decimal)\\(('[^']*+'|\"[^\"]*+\"|[\\w.+-]++)(?:, [^()]*+)?\\)");

    /** What Java prints for an array, whatever it holds. */
    private static final Pattern ADDRESS = Pattern.compile("\\[++([BDFIJS]|L[\\w.$]++;)@\\p{XDigit}++");

    private Wrappers() {}

    /** The trimmed text of a list in one pair of brackets, if it is a wrapped one; any other as it is. */
    static String strip(String text) {
        if (text.startsWith("[") && ADDRESS.matcher(text).matches()) {
            throw new InvalidEventException(
                    Wording.quote(text) + " is the address of a Java array, not its values; write the array as a list");
        }
        String list = text;
        for (int depth = 0; depth <= Limits.NESTING; depth++) {
            String inner = stripOne(list);
            if (inner.equals(list)) {
                boolean wrappedItems =
                        !list.isEmpty() && "[{(".indexOf(list.charAt(0)) >= 0 && list.indexOf('(', 1) > 0;
                return wrappedItems && list.charAt(1) != '"' && list.charAt(1) != '\''
                        ? SCALAR.matcher(list).replaceAll("$1")
                        : list;
            }
            list = inner;
        }
        throw Allowance.tooDeep();
    }

    /** The digits in {@code np.float64(1.5)}; any other text as it is. */
    static String stripScalar(String text) {
        Matcher scalar = text.endsWith(")") ? SCALAR.matcher(text) : null;
        return scalar != null && scalar.matches() ? scalar.group(1).replace("'", "") : text;
    }

    /** Whether the text starts as a known wrapper does. */
    static boolean opens(String text) {
        Matcher call = CALL.matcher(text);
        return call.lookingAt() && COLLECTIONS.contains(call.group(1));
    }

    private static String stripOne(String text) {
        if (text.startsWith("[1] ") && isPrintedByR(text)) {
            return '[' + R_LINE_START.matcher(text).replaceAll("") + ']';
        }
        if (text.isEmpty() || ")]}>".indexOf(text.charAt(text.length() - 1)) < 0) {
            Matcher cast = text.startsWith("'") ? CAST.matcher(text) : null;
            return cast != null && cast.matches() ? cast.group(1) : text;
        }
        if (Brackets.enclose(text)) {
            String body = NumberText.trim(text.substring(1, text.length() - 1));
            return isList(body) ? body : text;
        }
        Matcher prefix = PREFIX.matcher(text);
        if (prefix.lookingAt()) {
            return text.substring(prefix.end(), text.length() - (text.startsWith("<") && text.endsWith(">") ? 1 : 0));
        }
        Matcher cast = CAST.matcher(text);
        if (cast.matches()) {
            return cast.group(1);
        }
        return EMPTY.matcher(text).matches() ? "[]" : arguments(text);
    }

    /** What a known call holds: its first argument if only keywords follow that, else all of them. */
    private static String arguments(String text) {
        String arguments = opens(text) ? text.substring(text.indexOf('(')) : "";
        if (!Brackets.enclose(arguments)) {
            return text;
        }
        int first = arguments.startsWith("\n", 1) ? 2 : 1;
        int firstEnd = Brackets.end(arguments, first);
        if (firstEnd > 0
                && KEYWORD.matcher(arguments)
                        .region(firstEnd, arguments.length())
                        .lookingAt()) {
            return arguments.substring(first, firstEnd);
        }
        boolean integers = text.startsWith("c(") && arguments.indexOf('"') < 0;
        return integers ? R_INTEGER.matcher(arguments).replaceAll("") : arguments;
    }

    /** Whether the only item of a list is itself one. {@code (no genres listed)} and {@code tensor(0.5)} are not. */
    private static boolean isList(String item) {
        if (opens(item)) {
            return Brackets.enclose(item.substring(item.indexOf('(')))
                    && !SCALAR.matcher(item).matches();
        }
        return Brackets.enclose(item) && (item.charAt(0) == '[' || Brackets.startsWithValue(item));
    }

    private static boolean isPrintedByR(String text) {
        String first = NumberText.trim(text.substring("[1] ".length()));
        return first.startsWith("\"") || Brackets.startsWithValue('[' + first);
    }
}

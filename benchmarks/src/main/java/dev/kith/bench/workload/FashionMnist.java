package dev.kith.bench.workload;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Fashion-MNIST's images (Zalando Research; MIT), one component for each pixel, from Debian's package. */
final class FashionMnist {
    private static final Path FOLDER = Path.of("/usr/share/datasets/fashion-mnist");

    private FashionMnist() {}

    static float[][] training() throws IOException {
        return read(FOLDER.resolve("train-images-idx3-ubyte.gz"));
    }

    /** The training images, and then so many of the test images. */
    static float[][] extended(int more) throws IOException {
        float[][] test = read(FOLDER.resolve("t10k-images-idx3-ubyte.gz"));
        return Stream.concat(Stream.of(training()), Stream.of(test).limit(more)).toArray(float[][]::new);
    }

    private static float[][] read(Path file) throws IOException {
        if (Files.notExists(file)) {
            throw new IOException(file + " is missing: install the package dataset-fashion-mnist");
        }
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(Integer.BYTES); // the IDX format's magic number
            int count = in.readInt();
            int height = in.readInt();
            int width = in.readInt();
            byte[] pixels = new byte[height * width];
            float[][] images = new float[count][pixels.length];
            for (float[] image : images) {
                in.readFully(pixels);
                for (int i = 0; i < pixels.length; i++) {
                    image[i] = Byte.toUnsignedInt(pixels[i]);
                }
            }
            return images;
        }
    }
}

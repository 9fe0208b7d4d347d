package dev.kith.bench.data;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Fashion-MNIST's training images (Zalando Research; MIT), one component for each pixel, from Debian's package. */
final class FashionMnist {
    private static final Path IMAGES = Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");

    private FashionMnist() {}

    static float[][] read() throws IOException {
        if (Files.notExists(IMAGES)) {
            throw new IOException(IMAGES + " is missing: install the package dataset-fashion-mnist");
        }
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(IMAGES)))) {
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

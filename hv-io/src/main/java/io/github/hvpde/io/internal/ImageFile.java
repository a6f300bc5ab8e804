package io.github.hvpde.io.internal;

import io.github.hvpde.core.Grid;
import io.github.hvpde.core.HybridField;
import io.github.hvpde.core.internal.Layout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/** A field as VTK's XML image data: cell averages as cell data and corners as point data, in raw appended arrays. */
public final class ImageFile {
    private final HybridField field;
    private final Layout layout;
    private final List<Variable> variables;
    private final String header;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    public ImageFile(HybridField field, List<Variable> variables, OptionalDouble time) {
        this.field = field;
        this.variables = variables;
        layout = Layout.of(field.grid());
        header = header(time);
    }

    /** Returns the first and last point along each of three axes, as the whole grid numbers them. */
    static String extent(Grid grid) {
        StringJoiner extent = new StringJoiner(" ");
        for (int d = 0; d < 3; d++) {
            int first = d < grid.dimensions() ? grid.axis(d).firstCell() : 0;
            extent.add(
                    first + " " + (d < grid.dimensions() ? first + grid.axis(d).cells() : 0));
        }
        return extent.toString();
    }

    /** Returns the attributes that place the points in space. */
    static String geometry(Grid grid) {
        StringJoiner origin = new StringJoiner(" ");
        StringJoiner spacing = new StringJoiner(" ");
        for (int d = 0; d < 3; d++) {
            origin.add(String.valueOf(d < grid.dimensions() ? grid.axis(d).from() : 0));
            spacing.add(String.valueOf(grid.axis(d < grid.dimensions() ? d : 0).cellWidth()));
        }
        return "Origin=\"" + origin + "\" Spacing=\"" + spacing + "\"";
    }

    /** Returns the attributes that describe a variable's array. */
    static String array(Variable variable) {
        return "type=\"Float64\" Name=" + Xml.quote(variable.name()) + " NumberOfComponents=\""
                + variable.parts().size() + "\"";
    }

    /** Returns the attributes that make the first scalar and the first vector those that a viewer shows. */
    static String active(List<Variable> variables) {
        return "Scalars=" + Xml.quote(variables.get(0).name())
                + variables.stream()
                        .filter(variable -> variable.parts().size() == 3)
                        .findFirst()
                        .map(vector -> " Vectors=" + Xml.quote(vector.name()))
                        .orElse("");
    }

    static String timeValue(OptionalDouble time) {
        return time.isEmpty()
                ? ""
                : "<FieldData><DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">"
                        + time.getAsDouble() + "</DataArray></FieldData>\n";
    }

    private String header(OptionalDouble time) {
        String extent = extent(field.grid());
        StringBuilder xml = new StringBuilder(Xml.open("ImageData"));
        xml.append("<ImageData WholeExtent=\"" + extent + "\" "
                + geometry(field.grid().whole()) + ">\n");
        xml.append(timeValue(time)).append("<Piece Extent=\"" + extent + "\">\n");
        long offset = 0;
        for (int block : new int[] {0, layout.corners()}) {
            String element = block == 0 ? "CellData" : "PointData";
            xml.append("<" + element + " " + active(variables) + ">\n");
            for (Variable variable : variables) {
                xml.append("<DataArray " + array(variable) + " format=\"appended\" offset=\"" + offset + "\"/>\n");
                offset += Long.BYTES + bytes(variable, block);
            }
            xml.append("</" + element + ">\n");
        }
        return xml + "</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_";
    }

    /** Returns the number of cells or points along an axis. A periodic axis repeats its first point at its end. */
    private int count(int block, int axis) {
        return layout.count(0, axis) + (Layout.isNodal(block, axis) ? 1 : 0);
    }

    private long bytes(Variable variable, int block) {
        return (long) Double.BYTES * variable.parts().size() * count(block, 0) * count(block, 1) * count(block, 2);
    }

    public void writeTo(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header.getBytes(StandardCharsets.US_ASCII));
            for (int block : new int[] {0, layout.corners()}) {
                double[][] components = new double[field.components()][];
                Arrays.setAll(components, c -> field.block(c, block));
                for (Variable variable : variables) {
                    writeArray(out, variable, block, components);
                }
            }
            flush(out);
            out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.US_ASCII));
        }
    }

    private void writeArray(OutputStream out, Variable variable, int block, double[][] components) throws IOException {
        put(out, bytes(variable, block));
        double[] u = new double[components.length];
        int width = layout.count(block, 0);
        for (int k = 0; k < count(block, 2); k++) {
            for (int j = 0; j < count(block, 1); j++) {
                int row = width * (j % layout.count(block, 1) + layout.count(block, 1) * (k % layout.count(block, 2)));
                for (int i = 0; i < count(block, 0); i++) {
                    for (int c = 0; c < u.length; c++) {
                        u[c] = components[c][row + (i < width ? i : 0)];
                    }
                    for (ToDoubleFunction<double[]> part : variable.parts()) {
                        put(out, Double.doubleToRawLongBits(part.applyAsDouble(u)));
                    }
                }
            }
        }
    }

    private void put(OutputStream out, long bits) throws IOException {
        if (!pending.putLong(bits).hasRemaining()) {
            flush(out);
        }
    }

    private void flush(OutputStream out) throws IOException {
        out.write(pending.array(), 0, pending.position());
        pending.clear();
    }
}

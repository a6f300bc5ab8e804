package io.github.hvpde.solvers.internal.law;

import io.github.hvpde.core.Grid;
import io.github.hvpde.formula.FormulaException;
import io.github.hvpde.formula.internal.loops.Programs;
import io.github.hvpde.formula.internal.text.LawFormulas;
import io.github.hvpde.formula.internal.text.LawText;
import io.github.hvpde.formula.internal.text.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The text of a law, with its formulas and its generated code in each number of dimensions that has been asked for. */
public final class CompiledText {
    private final LawText text;
    private final Programs programs = new Programs();
    private final Map<Integer, CompiledLaw> byDimensions = new ConcurrentHashMap<>();

    /** The law in the fewest dimensions that the text fits. Its parameters are those of all. */
    private final CompiledLaw first;

    /** Refuses a text that fits no number of dimensions, with the fault that lies furthest into it. */
    public CompiledText(String source) {
        text = LawText.parse(source);
        List<FormulaException> faults = new ArrayList<>();
        while (byDimensions.isEmpty() && faults.size() < Grid.MAX_DIMENSIONS) {
            try {
                in(faults.size() + 1);
            } catch (FormulaException fault) {
                faults.add(fault);
            }
        }
        first = byDimensions.values().stream().findFirst().orElseThrow(() -> text.likeliest(faults));
    }

    public CompiledLaw in(int dimensions) {
        CompiledLaw law = byDimensions.get(dimensions);
        return law != null
                ? law
                : byDimensions.computeIfAbsent(dimensions, key -> new CompiledLaw(text.expand(key), programs));
    }

    public String source() {
        return text.text();
    }

    /** Returns a parameter's name as the text has it, or refuses. */
    public String parameterNamed(String name) {
        List<String> names = first.formulas.parameters().stream()
                .map(LawFormulas.Constant::name)
                .toList();
        String normal = Normalizer.normalize(name.strip(), Normalizer.Form.NFKC);
        if (!names.contains(normal)) {
            String nearest = Spelling.nearest(normal, names);
            throw new IllegalArgumentException("The law has no parameter '" + name + "'; it has " + names + ". "
                    + (nearest == null
                            ? "Declare it in the text, as in: parameters " + name + " = 1"
                            : "Did you mean '" + nearest + "'?"));
        }
        return normal;
    }

    /** Checkpoints hold this text, so a change of its wording makes older ones misfits. */
    public String describe(Map<String, Double> given) {
        List<LawFormulas.Constant> parameters = first.formulas.parameters();
        boolean complete = parameters.stream()
                .allMatch(parameter -> parameter.value() != null || given.containsKey(parameter.name()));
        double[] values = complete ? first.parameters(given) : new double[0];
        return String.join(", ", text.unknowns()) + "; text " + text.digest()
                + IntStream.range(0, values.length)
                        .mapToObj(k -> ", " + parameters.get(k).name() + " = " + values[k])
                        .collect(Collectors.joining());
    }
}

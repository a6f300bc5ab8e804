package io.github.hvpde.formula.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints expressions as lines of formulas. A part that is used twice, or is long, gets a line of its own. */
public final class Listing {
    private static final int LONGEST_PART = 72;

    // How tightly a part binds.
    private static final int SUM = 0;
    private static final int PRODUCT = 1;
    private static final int ATOM = 2;

    private record Part(String text, int binding) {
        String within(int outer) {
            return binding < outer ? "(" + text + ")" : text;
        }
    }

    private final Part[] parts;

    private Listing(int span) {
        parts = new Part[span];
    }

    /** Takes the expressions by their labels, and the names of leaves and of any other parts that have one. */
    public static String of(Map<String, Expr> labelled, Map<Expr, String> names) {
        List<Expr> order = Exprs.inOrder(labelled.values().toArray(new Expr[0]));
        int[] uses = new int[Exprs.span(order)];
        order.forEach(node -> node.operands().forEach(operand -> uses[operand.number()]++));
        labelled.values().forEach(root -> uses[root.number()]++);
        Listing listing = new Listing(uses.length);
        StringBuilder lines = new StringBuilder();
        int unnamed = 0;
        for (Expr node : order) {
            String name = names.get(node);
            boolean leaf = node.operands().isEmpty();
            Part part = leaf && name != null ? new Part(name, ATOM) : listing.print(node);
            boolean shared = uses[node.number()] > 1 && node.op() != Op.RECIPROCAL;
            if (!leaf && (name != null || shared || part.text().length() > LONGEST_PART)) {
                name = name != null ? name : "_" + ++unnamed;
                lines.append(name).append(" = ").append(part.text()).append('\n');
                part = new Part(name, ATOM);
            }
            listing.parts[node.number()] = part;
        }
        labelled.forEach((label, root) -> lines.append(label)
                .append(" = ")
                .append(listing.text(root, SUM))
                .append('\n'));
        return lines.toString();
    }

    private String text(Expr node, int outer) {
        return parts[node.number()].within(outer);
    }

    private Part print(Expr node) {
        List<Expr> x = node.operands();
        return switch (node.op()) {
            case CONSTANT ->
                new Part(String.valueOf(node.value()).replaceFirst("\\.0$", ""), node.value() < 0 ? SUM : ATOM);
            case ADD -> new Part(text(x.get(0), SUM) + " + " + text(x.get(1), PRODUCT), SUM);
            case SUBTRACT -> new Part(text(x.get(0), SUM) + " - " + text(x.get(1), PRODUCT), SUM);
            case MULTIPLY -> x.get(0).op() == Op.RECIPROCAL ? product(x.get(1), x.get(0)) : product(x.get(0), x.get(1));
            case RECIPROCAL -> new Part("1 / " + text(x.get(0), ATOM), PRODUCT);
            case NEGATE -> new Part("-" + text(x.get(0), ATOM), SUM);
            case POW -> new Part(text(x.get(0), ATOM) + "^" + text(x.get(1), ATOM), PRODUCT);
            case SELECT -> new Part("if(" + text(x.get(0), SUM) + " < " + list(x.subList(1, 4)) + ")", ATOM);
            default -> new Part(node.op().functionName() + "(" + list(x) + ")", ATOM);
        };
    }

    private Part product(Expr first, Expr second) {
        String last = second.op() == Op.RECIPROCAL ? " / " + text(second.operand(0), ATOM) : " * " + text(second, ATOM);
        return new Part(text(first, PRODUCT) + last, PRODUCT);
    }

    private String list(List<Expr> operands) {
        return operands.stream().map(operand -> text(operand, SUM)).collect(Collectors.joining(", "));
    }
}

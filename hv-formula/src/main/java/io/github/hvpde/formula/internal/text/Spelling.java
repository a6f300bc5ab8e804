package io.github.hvpde.formula.internal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the word that a mistyped one was meant to be. */
public final class Spelling {
    private static final int LONGEST = 40;

    private Spelling() {}

    /** Returns the candidate that the fewest edits lead to, or null if all need more than a third of the letters changed. */
    public static @Nullable String nearest(String word, Collection<String> candidates) {
        String best = null;
        int fewest = word.length() > LONGEST ? 0 : (word.length() + 1) / 3 + 1;
        for (String candidate : candidates) {
            int edits = candidate.length() > LONGEST || fewest == 0
                    ? fewest
                    : edits(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (edits < fewest) {
                fewest = edits;
                best = candidate;
            }
        }
        return best;
    }

    /** Counts insertions, deletions, changes, and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    table[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                table[i][j] = Math.min(table[i - 1][j - 1] + change, 1 + Math.min(table[i - 1][j], table[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[a.length()][b.length()];
    }
}

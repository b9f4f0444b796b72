package jce.cli.html;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * What surrounds the content of a page.
 *
 * @param sorts whether it has tables that sort. Only then has it a script, which its policy allows by its hash alone
 */
public record Frame(String title, boolean sorts) {
    /** Each row is a {@code tbody}, with what it opens to. Ties keep their rank, and empty cells go last. */
    public static final String SORT_SCRIPT = """
            for (const table of document.querySelectorAll('table.ranked')) {
              const ranked = [...table.tBodies];
              const headings = [...table.tHead.rows[0].cells];
              const collator = new Intl.Collator('en', {numeric: true});
              headings.forEach((heading, column) => {
                const numeric = heading.classList.contains('numeric');
                const compare = numeric ? (a, b) => a - b : collator.compare;
                const button = document.createElement('button');
                button.append(...heading.childNodes);
                heading.append(button);
                heading.addEventListener('click', () => {
                  const falling = heading.ariaSort ? heading.ariaSort === 'ascending' : numeric;
                  headings.forEach(other => other.removeAttribute('aria-sort'));
                  heading.ariaSort = falling ? 'descending' : 'ascending';
                  ranked.map(body => {
                    const cell = body.rows[0].cells[column];
                    return {body, key: numeric ? cell.dataset.value : cell.textContent.trim()};
                  })
                    .sort((a, b) => a.key && b.key ? (falling ? -1 : 1) * compare(a.key, b.key) : !a.key - !b.key)
                    .forEach(row => table.append(row.body));
                });
              });
            }
            """;

    /** What the content security policy adds for the script; empty if there is none. */
    public String scriptPolicy() {
        if (!sorts) {
            return "";
        }
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(SORT_SCRIPT.getBytes(StandardCharsets.UTF_8));
            return "; script-src 'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}

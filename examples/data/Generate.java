import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Makes the made-up CSV files in this folder. Run it here with {@code java Generate.java}. */
public final class Generate {
    private static final int CUSTOMERS = 1_000;
    private static final int ORDERS = 6_000;
    private static final String[][] PLACES = {
        {"FR", "Paris", "Lyon"}, {"DE", "Berlin", "Munich"}, {"IT", "Rome", "Milan"}, {"ES", "Madrid", "Seville"},
        {"PL", "Warsaw", "Krakow"}, {"SE", "Stockholm", "Malmo"}, {"PT", "Lisbon", "Porto"}, {"IE", "Dublin", "Cork"}
    };
    private static final String[] RARE_STATUSES = {"NEW", "PACKED", "HELD", "RETURNED", "CANCELLED"};

    private Generate() {}

    public static void main(String[] arguments) throws IOException {
        Random random = new Random(1);

        // Correlated columns: a city lies in one country.
        StringBuilder customers = new StringBuilder("id,country,city\n");
        for (int id = 1; id <= CUSTOMERS; id++) {
            String[] place = PLACES[random.nextInt(PLACES.length)];
            customers.append(id + "," + place[0] + "," + place[1 + random.nextInt(2)] + "\n");
        }
        Files.writeString(Path.of("customers.csv"), customers);

        // Skew: nine orders in ten have been shipped, most are small, and early customers order more.
        StringBuilder orders = new StringBuilder("id,customer_id,status,amount\n");
        for (int id = 1; id <= ORDERS; id++) {
            int customer = 1 + (int) (CUSTOMERS * StrictMath.pow(random.nextDouble(), 1.5));
            String status = random.nextInt(10) > 0 ? "SHIPPED" : RARE_STATUSES[random.nextInt(RARE_STATUSES.length)];
            long amount = Math.round(StrictMath.exp(3.5 + random.nextGaussian()));
            orders.append(id + "," + customer + "," + status + "," + amount + "\n");
        }
        Files.writeString(Path.of("orders.csv"), orders);
    }
}

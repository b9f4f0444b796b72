package jce.benchmarks;

import java.util.List;
import java.util.Properties;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;

/** The peer: Apache Calcite's row count for a query. The catalog and the cluster are made once, and nothing is planned. */
public final class Calcite {
    private final RelDataTypeFactory types = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);
    private final RelOptCluster cluster =
            RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), new RexBuilder(types));
    private final CalciteCatalogReader catalog;

    Calcite(int tables) {
        CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
        for (int table = 1; table <= tables; table++) {
            schema.add("T" + table, new Link(Chain.rows(table)));
        }
        catalog = new CalciteCatalogReader(schema, List.of(), types, new CalciteConnectionConfigImpl(new Properties()));
    }

    /** Prints one two-table estimate. Proxies start sooner than the handlers that Calcite would otherwise compile. */
    public static void main(String[] arguments) throws SqlParseException {
        Calcite calcite = new Calcite(2);
        var handlers = new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);
        calcite.cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(handlers));
        System.out.println(calcite.rows(Chain.sql(2)));
    }

    double rows(String sql) throws SqlParseException {
        SqlValidator validator = SqlValidatorUtil.newValidator(
                SqlStdOperatorTable.instance(), catalog, types, SqlValidator.Config.DEFAULT);
        SqlNode query = validator.validate(SqlParser.create(sql).parseQuery());
        RelNode plan = new SqlToRelConverter(
                        null, validator, catalog, cluster, StandardConvertletTable.INSTANCE, SqlToRelConverter.config())
                .convertQuery(query, false, true)
                .rel;
        double rows = cluster.getMetadataQuery().getRowCount(plan);
        cluster.invalidateMetadataQuery();
        return rows;
    }

    private static final class Link extends AbstractTable {
        private final double rows;

        Link(double rows) {
            this.rows = rows;
        }

        @Override
        public RelDataType getRowType(RelDataTypeFactory factory) {
            return factory.builder()
                    .add("ID", SqlTypeName.INTEGER)
                    .add("PARENT", SqlTypeName.INTEGER)
                    .add("KIND", SqlTypeName.INTEGER)
                    .build();
        }

        @Override
        public Statistic getStatistic() {
            return Statistics.of(rows, List.of());
        }
    }
}

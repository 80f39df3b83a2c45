// Writes the simulated sample table with DuckDB, Polars and arrow-rs. Usage: node write.mjs FOLDER
// Needs the npm packages @duckdb/node-api, nodejs-polars, parquet-wasm and apache-arrow.
import fs from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import * as arrow from "apache-arrow";
import polars from "nodejs-polars";
import * as rust from "parquet-wasm/node";

process.chdir(process.argv[2]);
const db = await (await DuckDBInstance.create()).connect();
await db.run(`create table t as select
  printf('%03d', i // 10) as id,
  [i, i + 1] as list,
  {'a': i, 'b': 'text'} as struct,
  (date '1990-01-01' + to_months((3 * (i % 10))::int))::date as date,
  case when i % 13 <> 5 then (i * i - 500) / 7 end as wage,
  case when i % 17 <> 3 then (i * 37 % 101 - 50)::int end as change,
  i % 3 = 0 as flag,
  ['Zürich', 'Oslo', 'São Paulo', null][i % 4 + 1] as city,
  9007199254740993 + i as big,
  ((i - 75) / 4)::decimal(20, 2) as money,
  (4294967295 - i)::uinteger as unsigned,
  'a text of some length ' || i as long
  from range(150) r(i)`);
await db.run("copy t to 'duckdb-snappy.parquet'");
await db.run("copy t to 'duckdb-gzip-v2.parquet' (compression gzip, parquet_version v2)");

const frame = polars.readParquet("duckdb-snappy.parquet");
const coded = frame.withColumns(polars.col("city").cast(polars.Categorical));
coded.writeParquet("polars-zstd.parquet", { compression: "zstd" });
coded.writeIPC("polars-lz4.feather", { compression: "lz4" });
coded.writeIPC("polars-zstd.feather", { compression: "zstd" });
coded.writeIPCStream("polars.arrows");

const table = arrow.tableFromIPC(rust.readParquet(fs.readFileSync("duckdb-snappy.parquet")).intoIPCStream());

// Dates as pandas stores periods, and as midnight in a zone east of Greenwich.
function withDates(type, values, metadata) {
  const batch = table.batches[0];
  const at = table.schema.fields.findIndex((field) => field.name === "date");
  const fields = table.schema.fields.with(at, new arrow.Field("date", type, true, new Map(metadata)));
  const children = batch.data.children.with(at, arrow.makeData({ type, data: BigInt64Array.from(values) }));
  const data = arrow.makeData({ type: new arrow.Struct(fields), length: 150, children });
  return new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), data));
}
const quarters = Array.from({ length: 150 }, (_, i) => i % 10);
const periods = withDates(new arrow.Int64(), quarters.map((q) => BigInt(80 + q)), [
  ["ARROW:extension:name", "pandas.period"],
  ["ARROW:extension:metadata", '{"freq": "Q-DEC"}'],
]);
const zoned = withDates(
  new arrow.TimestampNanosecond("Asia/Tokyo"),
  quarters.map((q) => BigInt(Date.UTC(1990, 3 * q, 1, -9)) * 1000000n),
  [],
);
fs.writeFileSync("arrowjs-periods.arrow", arrow.tableToIPC(periods, "file"));
fs.writeFileSync("arrowjs-zoned.arrow", arrow.tableToIPC(zoned, "file"));

function writeParquet(name, source, properties) {
  const converted = rust.Table.fromIPCStream(arrow.tableToIPC(source, "stream"));
  fs.writeFileSync(name, rust.writeParquet(converted, properties.build()));
}
const properties = () => new rust.WriterPropertiesBuilder();
writeParquet("arrowrs-periods-groups.parquet", periods, properties().setMaxRowGroupSize(80));
writeParquet(
  "arrowrs-zoned-lz4-v2.parquet",
  zoned,
  properties().setWriterVersion(rust.WriterVersion.V2).setDictionaryEnabled(false).setCompression(rust.Compression.LZ4_RAW),
);

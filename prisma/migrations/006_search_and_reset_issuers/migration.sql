-- AlterTable
ALTER TABLE "PasswordReset" ADD COLUMN     "issuerId" TEXT;

-- The columns that people search. Under the C locale, which the embedded database has, ILIKE folds only ASCII.
DO $$
DECLARE
  folding text := (
    SELECT name FROM unnest(ARRAY['pg_c_utf8', 'C.utf8', 'und-x-icu']) WITH ORDINALITY AS candidate (name, place)
    WHERE to_regcollation(quote_ident(name)) IS NOT NULL ORDER BY place LIMIT 1);
  searched text[];
BEGIN
  IF current_setting('server_encoding') <> 'UTF8' OR folding IS NULL THEN RETURN; END IF;
  IF chr(214) ILIKE chr(246) THEN RETURN; END IF;
  FOREACH searched SLICE 1 IN ARRAY ARRAY[
    ['User', 'name'], ['User', 'email'], ['Organisation', 'name'], ['Airport', 'name'], ['Period', 'name'],
    ['Request', 'reference'], ['AuditEvent', 'summary'], ['AuditEvent', 'actorName']
  ] LOOP
    EXECUTE format('ALTER TABLE %I ALTER %I TYPE text COLLATE %I', searched[1], searched[2], folding);
  END LOOP;
END $$;

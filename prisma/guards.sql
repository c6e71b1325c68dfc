-- History is refused change by the database itself, whatever the application does.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is immutable', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Version" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Slot" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "RequestRevision" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Publication" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Holding" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "RequestRefusal" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEvent" EXECUTE FUNCTION refuse_change();

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE ON "CapacityDeclaration"
  FOR EACH ROW WHEN (OLD.number IS NOT NULL) EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE ON "ScenarioSet"
  FOR EACH ROW WHEN (OLD.number IS NOT NULL) EXECUTE FUNCTION refuse_change();

CREATE UNIQUE INDEX one_capacity_draft ON "CapacityDeclaration" ("periodId") WHERE number IS NULL;
CREATE UNIQUE INDEX one_scenario_draft ON "ScenarioSet" ("periodId") WHERE number IS NULL;
CREATE UNIQUE INDEX one_open_offer ON "Offer" ("requestId") WHERE status = 'open';

-- A run that is retried after a crash still makes one version.
CREATE UNIQUE INDEX one_version_per_solve ON "Version" ("runId") WHERE origin = 'solve';

-- Every server checks its open subscriptions again, however access was changed.
CREATE FUNCTION announce_access_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NOTIFY slotwright_access;
  RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER DELETE ON "ApiKey" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER DELETE ON "Session" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Member" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER UPDATE OF "isAdministrator" OR DELETE ON "User"
  FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON "Airline" FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OF "operatorId" OR DELETE ON "Airport"
  FOR EACH ROW EXECUTE FUNCTION announce_access_change();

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

-- Dry runs number their rows from this, and so use up none of the tables' own numbers.
CREATE SEQUENCE dry_run_numbers AS integer MINVALUE 2000000000 CYCLE;

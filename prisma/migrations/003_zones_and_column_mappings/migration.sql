-- CreateTable
CREATE TABLE "ColumnMapping" (
    "organisationId" UUID NOT NULL,
    "headingsHash" TEXT NOT NULL,
    "fields" TEXT[],
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ColumnMapping_pkey" PRIMARY KEY ("organisationId","headingsHash")
);

-- AddForeignKey
ALTER TABLE "ColumnMapping" ADD CONSTRAINT "ColumnMapping_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- An airport keeps a zone only if a person set it; without one it follows the directory.
-- Only createAirport and updateAirport could set one, so any other airport has a copy of the directory's.
UPDATE "Airport" SET "timeZone" = NULL
WHERE revision = 1 AND 'Added the airport ' || code || '.' NOT IN (
  SELECT summary FROM "AuditEvent" WHERE action = 'createAirport'
);

-- The log does not say whether those two were given a zone. One that repeats a mistake of the directory of 0.1.0 is
-- taken for a copy.
UPDATE "Airport" SET "timeZone" = NULL
FROM (VALUES
  ('Africa/Kinshasa', 'FZFP FZUG FZVV KLI LZA'),
  ('Africa/Lubumbashi', 'BMB FZAD FZAH FZAP FZAR FZAS FZAY FZBB FZBD FZBE FZBH FZBN FZBP FZBQ FZBU FZBV FZCD FZCF FZCK FZCM FZCP FZCR FZCS FZCU FZCW FZCY FZDA FZDE FZDF FZDH FZDK FZDN FZDO FZDP FZDQ FZDR FZDS FZEM FZEP FZER FZFB FZFF FZFG FZFJ FZFL FZFS FZFT FZFU FZFV FZGE FZGF FZGI FZGY NKL'),
  ('America/Campo_Grande', 'QDB QRE SBAV SSAE SSAQ SSCR SSDP SSEP SSGW SSJK SSKN SSKS SSKZ SSLG SSLO SSMD SSMY SSNJ SSNO SSPL SSRE SSRZ SSSD SSST SSTO SSWD SSWS SSXD SWHG SWME'),
  ('America/Chicago', 'FTK GCY KEKQ KFTK KGCY KPHP PHP'),
  ('America/Edmonton', 'CBR2 CYNH YNH'),
  ('America/Godthab', 'BGDU'),
  ('America/Halifax', 'CCE4 CDA5 CYES CYSU YBI YSU ZFB'),
  ('America/Indiana/Indianapolis', 'KRZL KTEL RNZ'),
  ('America/Los_Angeles', 'KREO REO'),
  ('America/Mazatlan', 'CUU MMCU'),
  ('America/Mexico_City', 'ISJ MMIM PCM'),
  ('America/New_York', 'CEW DGN KCEW KFIO KNDY'),
  ('America/Phoenix', 'KAZC KRQE MVM'),
  ('America/Porto_Velho', 'ALT ERN FUDG JCR MTE OBI ORX PIG QSC SBCC SBEK SBSN SBTB SBTI SBTS SDSC SDWQ SNEL SNIN SNKH SNMA SNOX STM SWEI TMT'),
  ('America/Rankin_Inlet', 'CGR3 CGS2'),
  ('America/Regina', 'CJV2 CJY2'),
  ('America/Rio_Branco', 'SWRO SWUI'),
  ('America/Santiago', 'BBA CCH GXQ LGR PNT PUQ SCAS SCBA SCCC SCCI SCCY SCFM SCGZ SCHR SCNT SCPH SCSB SCSS SMB WPA WPR WPU'),
  ('America/Sao_Paulo', 'SDEP SWEE SWJV'),
  ('America/St_Johns', 'CCB5 YDE'),
  ('America/Tijuana', 'AJS PCV'),
  ('America/Toronto', 'CKD9 CKF9 CKG4 CKK8 CKM8 CKO2 CKV5 CSY8 CYNA CZRJ YBJ YBN YBS YNA ZRJ'),
  ('America/Vancouver', 'CAD3 CBH2 CBK7 CBL6 CBV6 DHO TUX YQE YZC'),
  ('America/Winnipeg', 'CJP4 CJQ7 CVM2'),
  ('Antarctica/McMurdo', 'EGAH'),
  ('Antarctica/Syowa', 'ENOE QAT'),
  ('Asia/Jakarta', 'TJG WAON'),
  ('Asia/Jayapura', 'LUW MJU MNA MXB PSJ RAQ SQR WAAJ WAFP WAMN WAMW WAWM WAWR WAWS'),
  ('Asia/Makassar', 'NPO PSU SQG SQN TBM WAOW WAPN WAPQ WIAR WIOG WIOP WIOS'),
  ('Asia/Omsk', 'BAX RGK SWT UNBB UNBG UNSS'),
  ('Asia/Sakhalin', 'DEE UHSM'),
  ('Asia/Ulaanbaatar', 'HBU HVD ULG ULO ZMBS ZMKD ZMUG ZMUL'),
  ('Asia/Vladivostok', 'EKS KDY NGK OHH SUK UEBS UEMH UHSH UHSK UHSN UHSO ZZO'),
  ('Australia/Brisbane', 'CUG DYM EVH QLB QLL WLL YBIR YBLT YBOC YCMH YCUA YDOC YDOD YEVD YGDA YGIL YHLS YIVO YJBY YJIN YKAT YLCG YLCS YLEG YLIL YMGI YMNG YMPC YNHL YNRM YPCE YPID YPKL YSHW YSLK YSTA YTOT YTWN YWHC YWOR YWRN YWYF YYRM'),
  ('Australia/Darwin', 'AMT MUP YAMT YIMB YLOX YMBD YMUP YWKI'),
  ('Australia/Perth', 'GBL QBP QPE YBMY YCUS YFRG YGBI YGWA YHAA YKDM YMIJ YPAY YPED YPPF YTBB YTMN YWBI'),
  ('Australia/Sydney', 'YGRS'),
  ('Europe/Kyiv', 'KHC SIP UKFB UKFF UKFK UKS'),
  ('Pacific/Chatham', 'NZAG NZDV NZFI NZGC NZGY NZHA NZHB NZKF NZKM NZME NZNE NZOA NZOM NZOP NZOX NZRT NZRU NZRV NZSD NZTA NZTM NZTN NZTT NZTZ NZUN NZWM NZWP NZWV NZYP'),
  ('Pacific/Gambier', 'NIU NTKK NTKN RKA'),
  ('Pacific/Honolulu', 'KAYX KGNI PALH'),
  ('Pacific/Port_Moresby', 'AYIA AYIQ AYSH AYUI AYVO AYWQ BOQ DOS GEI IIS IUS KAF KIE KTK KWV KXR LHP MVI OTY RAW SBV TOK TON UBI WKN')
) AS mistaken (zone, codes)
WHERE "timeZone" = mistaken.zone AND code = ANY (string_to_array(mistaken.codes, ' '));

<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="http://example.org/zoo/components/care.owl" uri="components/care.owl"/>
  <uri name="http://example.org/zoo/imports/upper_import.owl" uri="imports/upper_import.owl"/>
</catalog>

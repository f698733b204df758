<?xml version="1.0" encoding="UTF-8"?>
<site>
  <bundle id="org.limen.models.extensions"><category name="models"/></bundle>
  <category-def name="models" label="Models"/>
</site>
